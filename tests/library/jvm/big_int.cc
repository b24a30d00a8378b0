// `BigInt` computes what Java 17's `BigInteger` does. scripts/jvm/BigCases.java writes the cases.
// heavy: some operands are long enough for the recursive algorithms

def operand(seed: Int, bits: Int): BigInt =
  val random = Random(seed)
  var n = BigInt(bits, random)
  for _ <- 1 to random.nextInt(4) do
    val ones = (BigInt(1) << random.nextInt(bits + 1)) - BigInt(1)
    val row = ones << (if random.nextBoolean() then 0 else bits - ones.bitLength)
    n = if random.nextBoolean() then n | row else n &~ row
  if random.nextBoolean() then n else -n

def digest(result: => Any): String =
  try Integer.toString(math.floorMod(result.toString.hashCode, 36 * 36 * 36), 36)
  catch case _: ArithmeticException => "!"

def main(using console: Console): Unit =
  val cases = console.lines().map(_.split('¦')).toList
  for fields <- cases do
    val (seed, k) = (fields(0).toInt, fields(3).toInt)
    val (a, b, small) = (operand(seed, fields(1).toInt), operand(seed + 1, fields(2).toInt), operand(seed + 2, k))
    val found = List(digest(a + b), digest(a - b), digest(a * b), digest(a / b), digest(a % b), digest((a * b + small) / a),
      digest(a.mod(b)), digest((a * small).gcd(b * small)), digest(a & b), digest(a | b), digest(a ^ b), digest(a << k),
      digest(a >> k), digest(a.flipBit(k)), digest(a.testBit(k)),
      digest(s"${a.bitLength} ${a.bitCount} ${a.lowestSetBit} ${a.compare(b)}"),
      digest(s"${a.toLong} ${Double.doubleToLongBits(a.toDouble)}"), digest(a.toString(2 + k % 35)), digest(a.sqrt),
      digest(small.pow(k % 9)), digest(a.modPow(BigInt(k - 5), small)), digest(small.isProbablePrime(30)),
      digest(small.toByteArray.mkString("[", ", ", "]"))).mkString(" ")
    if found != fields(4) then println(s"${fields.mkString(" ")} gave $found")
    assert(BigInt(a.toString(2 + k % 35), 2 + k % 35) == a && BigInt(a.toByteArray) == a)
  println(s"${cases.length} cases")

// out: 80 cases
// in: 548985¦54¦63¦103¦xsb smo v4v 5o6 ft3 uiz ft3 fon lgm vyd 51m 1gi 1c smj 95v why ppk yuj 8ee 13n ! 95v huf¦
// in: 345562¦196¦0¦133¦tas tas 1c ! ! 1c ! q61 1c tas tas s7u wer lt9 95v 95w xs3 j2v ! v3w ! 95v nfr¦
// in: 37437¦4¦736¦20¦3os 4sb 8z6 1c ykv fbi ! iwo 3ny 14c 4sj jzj 144 p46 hvy 84n 5oe 15j ! dz2 zrq 95v 30e¦
// in: 213477¦0¦0¦105¦1c 1c 1c ! ! ! ! 1c 1c 1c 1c 1c 1c iol 95v g5w e8 1c 1c 7f3 1c 95v is5¦
// in: 313358¦884¦196¦28¦9xp c7z 38p d71 pvs 73m pvs wxu dsc dyq zfw j96 fne 4vs 95v id8 qj3 etq 5y3 9iy ejr 95v wob¦
// in: 493859¦1¦7¦48¦ykv 17o ykw 1c 1d e96 ! hhw 1c ykv ykv 2oj 1c 2ok 95v mub sae 1d 1d 77a ! hvy myn¦
// in: 64485¦768¦63¦101¦ntq ndk 1b5 nle ihg z2w ihg bdy pxz jwc h4g s6s 8kz 5qr hvy i6f 1vj ip5 xnf yyq ! 95v 72n¦
// in: 965436¦63¦508¦67¦2rd 9zz txc 1c p2k 7na ! jy6 86e p2k 9zz gju 144 gil hvy z7u 4dn 741 ! 31a ! 95v cxs¦
// in: 668180¦166¦7008¦96¦da4 4ga iyj 1c 5fp 568 ! fa9 569 5fo 4gc 2vx 6km 1x8 95v 4w agc 9d5 ! tid du8 95v oic¦
// in: 438116¦9¦0¦31¦1d 1d 1c ! ! 3hd ! 3hd 1c 1d 1d uul 1c uum 95v mub sae 1d 1d 6ej 1d 95v pq8¦
// in: 774016¦111¦63¦2¦92t esj 3ub nz2 cif 8em cif 1d kv7 jw6 ovs vmc j1a i4v 95v tcd nmf 73 a1t 1d 1c 95v wpz¦
// in: 757823¦32¦156¦126¦ll5 yms 15e 1c uuk voi uuk fpn uuk qsd usn 4nd 1c mpg 95v gus i3p r9a v8t 1d fs2 95v qe5¦
// in: 552891¦96¦64¦88¦q7g 3rx ln9 81h v09 hw2 4hp qwc 4de s5j g9b ayp rxp rx hvy o22 bff x70 ! dxa 7wl 95v 74t¦
// in: 485440¦4¦199¦73¦zgz uat 6dm 1c 1f m3c 1f lkr 1f zgb zg8 vg2 1c lkv 95v 5rk fni 1f 1d wtk ! 95v qdc¦
// in: 105805¦32¦63¦37¦k0s n3d 7n9 1c dtv 7mb dtv ynj 1g k0o k0k 9dm 1c 8ui 95v pkt qfv g1q 64y h5h 2nm 95v 7s0¦
// in: 829718¦63¦174¦109¦5s1 lip 409 1c 7s2 cuo ! mhw iss s48 tgj l8p 1c 34t 95v c9t maa dqo n51 duf ! 95v zbe¦
// in: 597969¦6¦63¦39¦ylt ylt 1c ! ! so9 ! 6rx 1c ylt ylt bx6 144 v9o hvy scr 23c ynf ! njh uo4 95v b0s¦
// in: 192939¦63¦128¦67¦68o fi5 uzv 1c unx da9 unx 1c yx7 93m 1cn ulv 1c fq0 95v gnk b5w fpo dvk 1c ! 95v wp4¦
// in: 689939¦98¦992¦50¦9ie o84 mm 1c aaz 72a aaz m19 owa dzm k9f 49n 1c fxd 95v eds 2wu xu1 cu0 v3s ! 95v wdb¦
// in: 365251¦186¦0¦83¦eqq eqq 1c ! ! yjh ! o51 1c eqq eqq js0 1c nu8 95v pb4 6tj zts g1c xs9 kvx 95v 8z2¦
// in: 680192¦64¦63¦128¦jtu r90 jev 1c jhz 5gb ! 961 pqb qdf vq3 cep 144 53u hvy uvb 3l6 hzp ! axx u78 95v lbt¦
// in: 166764¦63¦610¦25¦t9j g6e uga 1c 5ui 8rg 5ui 9qa 5ui 8rh b1v b0n wo1 j7n 95v 89w gxi 87g w49 ktm ! 95v pqx¦
// in: 578021¦384¦8¦6¦sks qg9 a4a 757 1is 1km 1is 1l 1c sks sks 425 wpt r47 hvy u3p stt tdv fgs vcu ! 95v 2ly¦
// in: 960916¦63¦63¦139¦rjg pkv tmn 1c of7 eut of7 12c b89 ob7 5pc 873 1c mdq 95v js8 fy8 vi0 cr7 ufr ! 95v 2gq¦
// in: 926809¦2¦64¦134¦xoj 2qe yp 1c 1f unc ! vow 1d xok xol bt5 1c 85p 95v nol fni 1f 1d kk4 ! 95v zdv¦
// in: 203268¦63¦7¦53¦kt zo7 ht3 mwn 149 yqw ! fk7 zvr yqw 7dw xiw ux8 eun hvy 4h dx0 wu2 ! 6j2 ev0 95v o5¦
// in: 19457¦160¦256¦132¦h0k 4c5 gi2 1c 7ik 5qe ! hwa arj rke f20 yvb q85 poe hvy uiz kc9 8m4 5ea 3lb aom 95v u7f¦
// in: 288815¦81¦63¦28¦ehy zzg hs dng p0a klr ! d79 dic twr aut 4mw v9j 7dy hvy dpv rct irz 8wf d79 u4l 95v jhf¦
// in: 601847¦207¦323¦93¦boi mtd s1r 1c 5q6 isd boi e61 tia ki 6n2 l01 7jm as7 95v amo 22i wmf ! 4 bu8 95v 3o7¦
// in: 784429¦63¦50¦29¦jml zh2 vgb lvo ds7 6xp o14 p2t 1d jmm jmn 993 w6q 42i 95v 8we pwn mh9 ! 7x0 ! 95v 7ef¦
// in: 352911¦19¦5¦23¦1e 149 14b 1c 145 c02 1e v20 1g 145 149 zoy 144 otp hvy pap ga5 145 ! 3k3 ypv 95v sg9¦
// in: 653778¦794¦63¦107¦vz2 oua cjo f9p n91 qex n91 17j qex w3j oua gel fy2 9an hvy syr vqs qgw rw8 gq9 1h 95v 5cz¦
// in: 801918¦864¦63¦27¦4ri eau c8z c42 aex fdd ! fd9 yrn c3i 7ln wli 1kb in3 95v dua 7f6 flk 98j 1d veo 95v 4he¦
// in: 232644¦114¦63¦95¦i55 ydg l0a 3js yze lqs yze itt gip 9f6 s6k ml4 yca shg hvy 6f6 l5l hkr nj2 lnd ! 95v cpi¦
// in: 705051¦111¦43¦114¦bz4 b4o 4xg lxv 961 zx1 y58 61y se6 f0u 568 vr6 144 joh hvy 4a7 tng it0 ! ucc v8o 95v 3g0¦
// in: 445765¦10263¦104¦75¦gi2 165 gb9 yif enb wn ! k5z 74m wo h1c l02 68k wh9 95v xex 28d i82 ! 7ed ! 95v h50¦
// in: 936589¦63¦141¦18¦b54 twt anp 1c 17o 3nq 17o ypu 1c b54 b54 tdy 1c yqv 95v ap8 udk 2u 1f 1d ! 95v n5m¦
// in: 113065¦63¦138¦20¦exa yet yve 1c j0j 6ej ! ph2 p7o y02 7me nny zew mmn 95v alk 3lk cyn n51 hvl ! 95v 27u¦
// in: 42826¦849¦63¦130¦aat 8rb wgg 1c ns3 h1j ns3 qad ns3 3m 19m giw 1c hl 95v n05 s4k x2z 59w c6z ! 95v wje¦
// in: 559663¦4¦96¦39¦phv 8hl xwy 1c 17m bip ! auz 1c phv phv x6v 1c pq5 95v q0 pln 18f 1f gll ! 95v n5r¦
// in: 655456¦75¦7¦24¦861 pbo zln w4z 1bx rz9 ! 1d 862 144 ssu pm8 ymo uwy hvy eri 5f4 8fe 11j 1d 1c 95v wpz¦
// in: 249576¦63¦46¦111¦gvz r9b 86a jrk w44 iao 7t5 qcf 7pe ry9 1q0 kl7 144 rl7 hvy 79u ezk xe2 ! z6u ! 95v 61s¦
// in: 74384¦63¦0¦83¦f2c f2c 1c ! ! sz2 ! n3w 1c f2c f2c 6yd 144 7jr hvy sdv gec uan ! 485 7dp 95v vqp¦
// in: 891406¦63¦63¦3¦k01 62y 8cd 650 hb0 89v ! 643 2ln 89w 253 y4g 10q 2ku 95v lat gpe r8m ! sp6 ! 95v 2jd¦
// in: 274054¦91¦26¦84¦pkt pkt 1c ! ! 1c ! cct 1c pkt pkt iq3 1bz umm hvy 6h8 l8x bsg fvs qxr ! 95v kxh¦
// in: 696476¦63¦63¦27¦tqj 13i ekt 17q mab blq mab g5m blq 7s2 13i boa ts3 po0 hvy c9t maa 8tz n51 1d t0 95v uj5¦
// in: 637422¦224¦0¦28¦ozv ozv 1c ! ! 1c ! zd5 1c ozv ozv 2c x41 pnn 95v fop x13 p4s 8hl ux4 ! 95v akg¦
// in: 435767¦63¦64¦49¦7aj 7aj 1c ! ! 1c ! wds 1c 7aj 7aj txp 147 q06 95v xgu m1r ntn ! wx5 2ok 95v 3xe¦
// in: 432287¦2¦256¦45¦z89 oa4 1c 1c 1c ! ! kfj 1c z89 z89 1c 1c rii 95v g5x e8 1c 1c 1d ! 95v e1g¦
// in: 985157¦0¦4¦33¦14b 1k 1c 1c 1c ! ! 1k 1c 14b 14b 1c 1c 702 95v g5x e8 1c 1c 1d ! 95v 2f2¦
// in: 634071¦938¦95¦44¦v57 ccy mql jdq jeu 86s ! pix lfj 1n3 b7j uqv x8v d3z 95v lno ro 1pv ! 1wd ! 95v dv8¦
// in: 901309¦448¦63¦76¦gpy x0d sj0 9no n8 mnw gks aqh 1c gpy gpy 6dm oqb y8w 95v op1 279 gur ! l0w ! 95v 1gx¦
// in: 316165¦6¦96¦44¦8eg rea mh2 1c 17o 3g8 ! g6s 1c 8eg 8eg poj 1c qy1 95v tbd udk 17n 1f jje ! 95v i26¦
// in: 524268¦3616¦63¦53¦93b 84m u5g z2v zvm 69o ! x9f 7it 23q zud c4k rmn wpb hvy tz5 ih9 3xw sul mm3 nre 95v i15¦
// in: 317777¦155¦413¦74¦5rz lgu cdq 1c ht0 x0m ! p6i pjk i4l 4ow hyp uhy jm2 hvy neo 520 x2t q3m y9v n7p 95v roi¦
// in: 944892¦384¦128¦131¦tm4 y0 1dj 1xg 3cl lle pvw 984 6hj hpv tiy eb8 guy f4p 95v sjm lxv lmd ! m5q ! 95v ifj¦
// in: 815850¦188¦138¦138¦2sh 2sh 1c ! ! 54o ! 98v 1c 2sh 2sh z5w 1c e2s 95v h9 ev3 krd qzv cqo gx0 95v f9g¦
// in: 543827¦63¦480¦123¦g8e fj1 2be 1c to mjh ! 5al aym w5j kcx 99i 144 51v hvy ylv p33 e45 ! 8t 9ud 95v dz¦
// in: 526307¦270¦618¦27¦pe0 z9p kez 1c 2tp 1hi 2tp 4y4 2tp 1hi psq dky xdj ev0 hvy pez opn kt1 ptp 1d x94 95v auj¦
// in: 519083¦14870¦32¦53¦zm8 y5d vuh vu2 nrp fca ! 99i zm9 144 3id 219 30r 9iz hvy r90 dy0 v4a lhj ypl opq 95v u8t¦
// in: 407231¦128¦531¦90¦n5e dgi vmq 1c aht zzu n5e ncl 7ck gqi ia0 o9i 5m8 kg0 95v cqa he8 776 ! 1d 1ey 95v ypi¦
// in: 916152¦64¦63¦5¦j2s yj2 dsx 1h 51f be ! 1n5 t6b be t43 npm y4o slk 95v njp hnx z2i ! n6r ! hvy 3gt¦
// in: 3436¦0¦85¦15¦cer 8km 1c 1c 1c ! ! 1c 1c cer cer 1c 1c lq2 95v g5x e8 1c 1c 1c ! 95v wp4¦
// in: 689337¦181¦63¦43¦k2c cys 6om o3h 8j1 un4 ! 16d k2d 144 2x5 j8n 8zn wd0 hvy vyt us2 3f5 gaa 20i ! 95v swe¦
// in: 876281¦224¦163¦109¦olo btc rpt fg3 3ee puj ! omn grv lx4 hmm ypc 9l4 s6c hvy rwq pd7 795 ! wep ! 95v wup¦
// in: 213862¦172¦59¦91¦2go nxk 63k hp5 pcv vzs o7f l53 1c 2go 2go 9xv l5m 2lg 95v ial 44 pd9 ! 58h ! 95v 5vi¦
// in: 589679¦160¦22¦126¦lmj m9w swv hz5 ylp 19b 17j 9km 1c lmj lmj 5y5 iaz i5i 95v l9m v08 tes ! 1d ! 95v d97¦
// in: 264449¦33¦44¦12¦urr at9 tle 1c en5 u4a urr 8bb urs 144 3a 378 88b eeg 95v loe pf6 j4t ! o0o 3d5 95v rut¦
// in: 406288¦124¦128¦105¦zyg frm y4n 1c 8b0 xu9 zyg 81e jve rgg 7p5 qlg z5d kwo 95v w41 iw6 qo4 ! ypw ! 95v kkp¦
// in: 362609¦54¦63¦64¦dkc i89 wy4 1c ty3 jy4 ty3 17l 8e2 l2q 1bs pz1 1c 5zf 95v 59w i6q os1 egw 1g 1f 95v wsk¦
// in: 639054¦63¦63¦48¦8t3 yfc rpk 1c zgi 5di 8t3 5hz 87b qqc d6o hdh aa9 99h hvy y36 hdd bdg ! ixa ! 95v 5k2¦
// in: 112128¦36¦63¦51¦zul htw aha 1c pqu zgg pqu xdu pqu 2qf pjl k6u 1c kd 95v wux 1xo fqq 1is j22 ejw 95v kio¦
// in: 242847¦63¦63¦16¦eq6 eq6 1c ! ! 1c ! nk4 1c eq6 eq6 tnn uc bbg 95v aw2 yml v0q n4v uu3 ! 95v 5xh¦
// in: 4104¦158¦352¦136¦bg8 xrf oih 1c 1ls 8f4 bg8 cxa wlx d2 46u opz wnf 3of hvy hzj mn7 dtc ! tg5 ! 95v ahn¦
// in: 382775¦63¦63¦11¦hnm ako xzl 1c vdo rme vdo 7i7 vdo rme k9h 2pu d3f ljn 95v yd2 zfu fke j0h 26y 6s7 95v phb¦
// in: 42098¦63¦27¦83¦qpn d2m 1c 1c 1c ! 1c wlh 1c qpn qpn 1c 1c 3ny 95v 7cw e8 1c 1c c33 1c 95v 4y1¦
// in: 368090¦487¦93¦69¦e17 9bv htu k57 b4k vt5 ! ns6 zdv vt6 9u0 vuo qz1 r6l 95v lcc ccu hmg ! 1jd ! 95v sp9¦
// in: 814883¦15¦0¦88¦bt0 bt0 1c ! ! kfl ! 2et 1c bt0 bt0 95d 1c z9e 95v fpc bw8 955 1dt 93p 1vt 95v kku¦
// in: 269268¦63¦183¦27¦o6a 3so q9g 1c qx0 a7f ! h1o 3tr oaj sji ez9 6f7 r06 hvy dmu drv 6wd ! 1d ! 95v gwc¦
// in: 675517¦128¦167¦74¦aou 51o kg6 1c s5e p3q s5e ck7 zoc aur em4 6zm znl d3y hvy 48g pw 400 brj cid ! 95v ts2¦
