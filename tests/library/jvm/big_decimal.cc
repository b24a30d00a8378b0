// `BigDecimal` computes what Java 17's does. scripts/jvm/BigCases.java writes the cases.

def digest(result: => Any): String =
  try Integer.toString(math.floorMod(result.toString.hashCode, 36 * 36 * 36), 36)
  catch case _: ArithmeticException => "!"

def main(using console: Console): Unit =
  val cases = console.lines().map(_.split('¦')).toList
  for fields <- cases do
    val (mode, k) = (RoundingMode.valueOf(fields(3)), fields(4).toInt)
    val (a, b) = (BigDecimal(fields(0), MathContext(fields(2).toInt, mode)), BigDecimal(fields(1)))
    val found = List(digest(a), digest(a + b), digest(a - b), digest(a * b), digest(a / b),
      digest(a.quot(b)), digest(a % b),
      digest(if a.mc.getPrecision == 1 then 0 else a.pow(k)), digest(b.setScale(k, mode)), digest(b.setScale(k)),
      digest(a.compare(b)), digest(s"${b.toBigInt} ${b.toLong} ${b.precision}"), digest(Double.doubleToLongBits(b.toDouble)),
      digest(b.toPlainString), digest(b.stripTrailingZeros), digest(BigDecimal.exact(b.toDouble)),
      digest("%,.3f %d %<#08x %<o".format(b, b.toBigInt))).mkString(" ")
    if found != fields(5) then println(s"${fields.mkString(" ")} gave $found")
  println(s"${cases.length} cases")

// out: 60 cases
// in: 744.893732422E14¦9550555500505055050055055000055E19¦1¦UP¦1¦gf7 wcy w3p gji ajm inm gf7 1c 7g4 7g4 144 4gc w73 df6 zol c3i wy5¦
// in: 2.00¦907640351160424544.¦34¦HALF_UP¦2¦wn0 tr3 jx2 tz8 mhg mny wn0 jy2 js1 js1 144 c07 obk 8vh 8vh 8y4 i7s¦
// in: 79830666194981.5641¦2500555555000.0550055055¦0¦HALF_UP¦-1¦yqr 9qp r9n dh2 ! 19a z99 ! x8g ! 1d 2v y6r q69 q69 o2b ycx¦
// in: -5.99900009E-27¦-105500505.5¦34¦UP¦-1¦ob7 h1y zoi q9 bu 57d ob7 4l1 wpc ! 1d hi7 cdc dat dat dat 70g¦
// in: -450.¦609009900999099.99099090E14¦34¦FLOOR¦-1¦u9u qha q1r e8r m4i vge u9u koc lsd lsd 144 86u s89 5vx fd9 pje gxp¦
// in: 50009000099¦-405.500500005005E-26¦34¦UP¦3¦yhq 7ds 7dt x0t q7z ! ! xmo iee ! 1d m84 nnr 8j8 2nq a25 mw3¦
// in: 6813399992.999¦70099909009999999.0E-23¦1¦HALF_UP¦2¦kik kik kik ajc w9o ! ! 1c mny ! 1d m87 bit 9ts jz5 wss h2u¦
// in: -022577E11¦-850.0¦0¦HALF_EVEN¦-2¦3w6 gy5 p5z 56 ! l8s ch8 ! y75 ! 144 4s4 mi c08 w6y x8m 19q¦
// in: 09¦-3483104¦1¦CEILING¦0¦1l r9m njw r9n xgt 1c 1l 1c nf0 nf0 1d cfr 17l nf0 nf0 nf0 i7¦
// in: -90999¦-42.69¦1¦UP¦-3¦haj 4a2 haj ajf ka ! ! 1c hah ! 144 1my wfd 7dy 7dy ezn o4f¦
// in: 03¦20¦0¦CEILING¦8¦1f 18h ykz 1bu moy 1c 1f lx6 5gw 5gw 144 t2q dzf 18e dkp 18e t79¦
// in: 054¦409.990009¦34¦HALF_UP¦8¦1b3 x6u 429 hdn niy 3ls 1b3 7g6 qre qre 144 ar7 62q mey mey 51f h1d¦
// in: 150¦9.50¦1¦UP¦-1¦dkq k9 dkq dkr k8 ! ! 1c ql6 ! 1d wh1 8x1 do0 7eo 7eo 3ig¦
// in: 30055055050550505000550.05550005550E-12¦-2¦7¦CEILING¦3¦h9i h9i 9uv z63 cj1 cj1 3lq g2h 3l3 3l3 1d j9t fde 145 145 145 86¦
// in: 2505055000E33¦-499¦1¦UP¦4¦hiv hiv a48 ooc nme ! ! 1c qmf qmf 1d mmr ix3 udj udj udj qcc¦
// in: -35785936.0¦-19090009090909090990900999090.900000099¦1¦HALF_DOWN¦1¦e96 omp ovy ggw qd5 3ob e96 1c og7 ! 1d q0c 8bz b8n b8n ml6 3y5¦
// in: -2999090909009909909999.09¦-8830.48¦34¦DOWN¦4¦w6g um1 ol4 7dh ep4 dmp c4j pvt nfs nfs 144 wqy 8jn k2w k2w 3vo aon¦
// in: -9.¦-300005000000005¦1¦UP¦5¦14c 9sg a1p hgd ixq 1c 14c 1c oaw oaw 1d 5us bn5 1c6 1c6 1c6 ta5¦
// in: -2921.21¦-62¦3¦HALF_EVEN¦-2¦757 12d yhy 74p d8m 1ab 149 gy4 hag ! 144 7r8 1mp yp5 yp5 yp5 hfp¦
// in: 56523156657681724801989E34¦-26139192191737E0¦3¦DOWN¦6¦5a7 cou 5a7 pgs ioj ! ! r9n m0o m0o 1d q0n a8a l12 l12 l12 59¦
// in: -80¦475318135.3847725¦0¦HALF_EVEN¦3¦yqt g4s q3p 91d ! 3lt yqt 2dj ozx ! 144 ea7 575 j5b j5b 10i btd¦
// in: -9405405188866699240532170599170¦-2990¦7¦HALF_UP¦-2¦w05 w05 w05 jsx aqw ! ! 5rb lad ! 144 ei 2w8 vpn o1w vpn jmy¦
// in: -65¦464683091.9¦3¦UP¦3¦yp8 yl5 arw xio o15 3ln yp8 ix4 5dg 5dg 144 3m5 8zz 3uc 3uc uoh ftw¦
// in: -15.0¦-8837702947543873849254¦3¦HALF_UP¦3¦5hv yn8 wmv ukk zul qa 5hv jq8 4qy 4qy 1d cy mll y0 y0 4q9 u8f¦
// in: 00000099909990909000090909909.9¦-609.E25¦1¦HALF_UP¦-2¦wag v04 v9d v2i twn mny wag 1c n0t n0t 1d ulk eyn 73y 2bd 9vb uk¦
// in: -2000E-12¦-51503.73¦7¦HALF_EVEN¦7¦94a z4r x4e dr4 4eg 55j 94a lv 1kl 1kl 1d uzb j z4r z4r swl c4j¦
// in: -5273462E-42¦89429595779875298¦1¦HALF_DOWN¦-2¦3wz 90k 8rb b9z wjz 57f 3wz 1c r7s ! 144 f70 pr9 a2l a2l a2j g98¦
// in: 5¦-1722753864356233874368082¦34¦FLOOR¦-1¦1h zi acq c5f aoj 1c 1h qc 1a5 ! 1d ohi 5vq 108 108 tui dfq¦
// in: 7990090¦-90.009E-26¦1¦FLOOR¦5¦kih xiy kih p21 g7i ! ! 1c twm ! 1d kgl 5o3 bav d06 wmy mw3¦
// in: 50909.¦305E-37¦34¦HALF_DOWN¦7¦y9z b61 b61 i52 6ao ! ! gzr 3nj ! 1d kgj juz qbe i8a npo h2u¦
// in: -100505555¦850.555¦34¦UP¦6¦htr bgt 8a1 4zs c3s flw 1af pym 8l2 8l2 144 bh8 5mo u62 u62 inu wix¦
// in: -70555.055¦-207563936450904571962766995E12¦0¦UP¦-3¦8j5 uie 40k 73x ! 55o 8j5 ! mnj mnj 1d rgu x8g h2g 7iv in6 20m¦
// in: -1050505.50¦6.500¦3¦HALF_EVEN¦-2¦ojl ojl ojl hgx j55 ! ! ts6 3lo ! 144 ggw 5my dx9 56l 56l xht¦
// in: -5.999009¦-400555005.550000¦34¦HALF_EVEN¦1¦oli o2z xw6 qqd xmj 1c oli oli 7sf ! 1d zes 58x ivb nif prf 7va¦
// in: 100.005¦-8.¦34¦HALF_EVEN¦-2¦qrc kbk 3i8 ynd p8k tg0 p17 uhb 3lo ! 1d e35 vx0 14b 14b 14b 4x¦
// in: 955505055500000555055005005005¦-10090990900099999999090909000¦7¦CEILING¦3¦ke1 kim q0w ii2 fah yrs imk b23 t7v t7v 1d 7ug fy3 1ex f2l ils oe2¦
// in: 800¦99903693078993581081799.744720544994¦3¦HALF_DOWN¦4¦6pk z23 12g 2ww l6m 3o7 6pk l6n 1t4 ! 144 z5o 75e h5x h5x 4a4 hdm¦
// in: -200E-15¦-44.9089685381¦1¦HALF_UP¦2¦q33 e90 njr ahu bj4 inm q33 1c hfd ! 1d 2mf ruf qz6 qz6 o4p znu¦
// in: -400009900909909900099900090909.09¦-0538884287.228¦3¦CEILING¦2¦tw tw anp gng 7dm ! ! c1t yec ! 144 gwx vrc uac uac 51d x1v¦
// in: -2016075256128.112¦89E-27¦3¦UP¦1¦pua pua ifn o8c xnc ! ! pua qb ! 144 kgi zmw 7w3 5fz cyx h2u¦
// in: -6055500500005500.5E-44¦-4099000E32¦7¦HALF_EVEN¦4¦rx6 22a ukl v3z 42u 5a1 rx6 zbf 6o7 6o7 1d x4 kib 4av 8j8 7t8 zsm¦
// in: -39.990990009900¦-755.0¦1¦FLOOR¦7¦e90 y75 kid kb mo3 3lo e90 1c zws zws 1d o1g nee n4c wi2 wi2 wrc¦
// in: -3.164755E20¦-59.990¦1¦UP¦3¦9t7 2ek 9t7 hh5 ntw ! ! 1c 22b 22b 144 6hj n74 22b gyl 4ai yq7¦
// in: -20500505¦-199909900.99¦7¦FLOOR¦1¦d47 eg9 mpp 892 owj 3lp d47 d47 67y ! 1d slc rv9 7w3 7w3 ius lp0¦
// in: -709990909E-17¦-45500000050555505505050¦7¦HALF_EVEN¦-3¦z7f 5n1 4g jfx 9ye 55o z7f lpq g6x ! 1d 333 han qg s72 pos wp7¦
// in: -50909009090090000999909990909¦-00009999900990090900¦7¦DOWN¦3¦3c4 3c4 k03 ak5 1rh ! ! 7wm 9o8 9o8 144 35l cjx rg6 fwq rg6 xaj¦
// in: 790990909900E9¦20.09¦0¦HALF_DOWN¦4¦2l9 v42 nr7 a4g ! d9v o8 kr6 ugp ugp 1d t2s l1z cc9 cc9 1bz ra6¦
// in: -8.9¦-5.146¦1¦HALF_DOWN¦-1¦14c haf 147 aja 1e 1d 28f 1c haf ! 144 gok 5cw i7h i7h j03 2v7¦
// in: -935¦-05.5E-30¦1¦FLOOR¦2¦hah 4a0 hah 45e wba ! ! 1c dd8 ! 144 kgi nak op1 glw tty mw3¦
// in: -08990684980082¦-7¦1¦CEILING¦1¦g5u g5u nkh v8e oux ! ! 1c wbw wbw 144 qy9 4tc 14a 14a 14a d5y¦
// in: -905500505E-42¦9.055E-33¦1¦CEILING¦-2¦aad ajl aac hrn ddg 3lo aad 1c ql7 ! 144 kgk xxu vp zpf 6k5 h2u¦
// in: 5792219¦21365.98¦3¦HALF_UP¦4¦lcl a1q bdj qt 2fg 7ip vit t6x pay pay 1d f4t fig cpm cpm qdy 5oh¦
// in: -500.50¦-386493¦7¦HALF_DOWN¦6¦yg1 nqu yll btq 7q8 mny yg1 h4g dms dms 1d 9ai yyq ve ve ve y5l¦
// in: -28.E36¦-04253422.4207020¦3¦HALF_EVEN¦1¦7t 3uz 3uz de3 bpa ! ! 7t oy9 ! 144 3nn p2w gbq eyy lt3 b8m¦
// in: -609909900099900990¦1009¦0¦HALF_EVEN¦0¦qf2 81 deu 3ju ! s7q tgs 1d b54 b54 144 j3o ak8 b54 b54 b54 yfn¦
// in: 200050005055550055005500.50505050¦11.E-26¦0¦HALF_DOWN¦-1¦kh2 nba 87l tbz ! ygc xrx ! 3ln ! 1d kgi her w2m x33 kyv h2u¦
// in: -865320915.7194432430E17¦-1840626383835991651684734¦0¦HALF_DOWN¦-3¦nt6 6d2 lll p8i ! 1ab 2nl ! whq ! 144 b4f j8y n31 n31 i0o 9t0¦
// in: 455505005005.00555505505¦-45.55500E7¦1¦CEILING¦-1¦2mz 2mz v8c omh hah ! ! 1c wix wix 1d syf 5wv s4n 90r s4n 6kh¦
// in: 600000999009990900900090.990999099909E-16¦3500.500¦7¦DOWN¦-1¦plc jqq 6zc o07 hza fap oek sdx otz ! 1d xh3 1wn y09 hnt hnt wio¦
// in: -290¦-7¦34¦HALF_DOWN¦4¦svw sw3 sv4 y6z 709 1a5 146 xnx nes nes 144 qy9 4tc 14a 14a 14a d5y¦
