// Case mapping, the reading of numbers, hashes and Base64 give what Java 17 does.
// scripts/jvm/Cases.java writes the cases.

def unescaped(field: String): String =
  field.split("«", -1).map(_.split("»", -1)).map(p => if p.length == 1 then p(0) else s"${Integer.parseInt(p(0), 16).toChar}${p(1)}").mkString

def answer(fields: Array[String]): String = fields(0) match
  case "toUpperCase" => fields(1).toUpperCase
  case "toLowerCase" => fields(1).toLowerCase
  case "compareToIgnoreCase" => fields(1).compareToIgnoreCase("is").sign.toString
  case "toInt" => fields(1).toIntOption.toString
  case "base64" => Try(Arrays.toString(Base64.getDecoder.decode(fields(1)))).toOption.toString
  case "MD5" | "SHA-1" | "SHA-256" =>
    val (length, hash) = (fields(1).toInt, java.security.MessageDigest.getInstance(fields(0)))
    hash.digest(Array.fill(61)(1.toByte))
    Base64.getEncoder.encodeToString(hash.digest(Array.tabulate(length)(index => (index * length).toByte)))
  case _ => fields(1).toDoubleOption.map(Double.doubleToLongBits).toString

def main(using console: Console): Unit =
  val cases = console.lines().toList
  for line <- cases do
    val fields = line.split("¦", -1).init.map(unescaped)
    val found = answer(fields.init)
    if found != fields.last then println(s"$line gave $found")
  println(s"${cases.length} cases")

// out: 150 cases
// in: toDouble¦0xFfF8.88008p0d¦Some(4679238986341810176)¦
// in: base64¦=A¦None¦
// in: SHA-1¦116¦kZSS8y4iqA1A2qlVjjUlcdl8OGk=¦
// in: toLowerCase¦«3a3»«1c5»«301»«b5»«3a3»«301»¦«3c3»«1c6»«301»«b5»«3c2»«301»¦
// in: toDouble¦ -NaN¦Some(9221120237041090560)¦
// in: toDouble¦Infinityd¦None¦
// in: toDouble¦+Infinityd¦None¦
// in: toDouble¦«9»+0x8000008F0f0fFFFf1880800p-1140¦Some(33554434)¦
// in: toDouble¦Infinity ¦Some(9218868437227405312)¦
// in: compareToIgnoreCase¦«3a3»A¦1¦
// in: toUpperCase¦'«10428»¦'«10400»¦
// in: toLowerCase¦«130»¦i«307»¦
// in: toLowerCase¦«131»¦«131»¦
// in: toDouble¦dF¦None¦
// in: toDouble¦0X000f0801881P1016d¦Some(9218868437227405312)¦
// in: toDouble¦«9»-0x1.0p-1022d¦Some(-9218868437227405312)¦
// in: toUpperCase¦«10428»¦«10400»¦
// in: toLowerCase¦¦¦
// in: toDouble¦«9»-0x0F0f018180118Ff01f.080888p-1140¦Some(-9223372036854775804)¦
// in: toDouble¦ +InfinityL¦None¦
// in: toLowerCase¦ ¦ ¦
// in: toInt¦214748364 «ff15»«663»¦None¦
// in: toInt¦-214748364¦Some(-214748364)¦
// in: toUpperCase¦.«10428»¦.«10400»¦
// in: MD5¦39¦oaQ4Pdi/kj/ksCzjSQIo0w==¦
// in: toLowerCase¦¦¦
// in: toLowerCase¦«1c5»«149»-¦«1c6»«149»-¦
// in: toInt¦-«663»«663»«ff15»¦Some(-335)¦
// in: toLowerCase¦¦¦
// in: toLowerCase¦«3a3»«3a3»«1f88»«ff»«1f88»«fb03»¦«3c3»«3c3»«1f80»«ff»«1f80»«fb03»¦
// in: toDouble¦InfinityF¦None¦
// in: MD5¦73¦RvvbvI3qlxd/i1YlSjpoUQ==¦
// in: compareToIgnoreCase¦S¦1¦
// in: toDouble¦-0x1.bp10¦Some(-4568057397037236224)¦
// in: toDouble¦Infinity ¦Some(9218868437227405312)¦
// in: base64¦+9++z¦None¦
// in: toLowerCase¦Z¦z¦
// in: compareToIgnoreCase¦«17f»¦1¦
// in: SHA-256¦193¦K4atvGxs94kOdWA5UpqoUjwEOL8elfrOWGwE5sdK/OY=¦
// in: toUpperCase¦«ff»«1fb3»«131» 1«1f88»«10428»¦«178»«391»«399»I 1«1f08»«399»«10400»¦
// in: toUpperCase¦«df»«3a3»«130»«fb03»«10428»¦SS«3a3»«130»FFI«10400»¦
// in: toLowerCase¦«3a3»'«1f88»a¦«3c3»'«1f80»a¦
// in: toLowerCase¦«b5»¦«b5»¦
// in: compareToIgnoreCase¦a¦-1¦
// in: toInt¦214748364«663»7«663»¦None¦
// in: base64¦¦Some([])¦
// in: toUpperCase¦«3a3»«fb03»«131»«3a3» «ff»«10428»¦«3a3»FFII«3a3» «178»«10400»¦
// in: toLowerCase¦«301»«1fb3»«3a3»«391»«3a3»«149»¦«301»«1fb3»«3c3»«3b1»«3c3»«149»¦
// in: toDouble¦0X8001180118810f8P1029d¦Some(9218868437227405312)¦
// in: MD5¦77¦8gdRFSR/WuSjoO2F/E93Cg==¦
// in: base64¦+z===¦None¦
// in: toLowerCase¦«1f88».«5d0»«1f88»a«3c3»¦«1f80».«5d0»«1f80»a«3c3»¦
// in: toDouble¦«9»-0x1.0p-1¦Some(-4620693217682128896)¦
// in: SHA-1¦179¦8ImxMF16dEvVu4eOocQnox2GOs4=¦
// in: toDouble¦0Xff8f008f10P-1082d¦Some(4287561871)¦
// in: compareToIgnoreCase¦as¦-1¦
// in: toDouble¦0xFf888100f00f.0808000p0d¦Some(4823338777497698785)¦
// in: base64¦AA=+=+A¦None¦
// in: toDouble¦NaNL¦None¦
// in: toDouble¦1009481839964817220955d¦Some(4921128928690434900)¦
// in: toUpperCase¦«391»1«301»«5d0»«b5»«10428»¦«391»1«301»«5d0»«39c»«10400»¦
// in: compareToIgnoreCase¦«17f»¦1¦
// in: toLowerCase¦«1f88».1¦«1f80».1¦
// in: toInt¦214748364«ff15»«663»-¦None¦
// in: toUpperCase¦«10428»¦«10400»¦
// in: toLowerCase¦'¦'¦
// in: toDouble¦0Xf0f100f8ff081fP-1120¦Some(964)¦
// in: toUpperCase¦«1fb3»«10428»¦«391»«399»«10400»¦
// in: compareToIgnoreCase¦¦-1¦
// in: toDouble¦0f ¦Some(0)¦
// in: toUpperCase¦«df»«fb03»«149»«3a3»«10428»¦SSFFI«2bc»N«3a3»«10400»¦
// in: compareToIgnoreCase¦iA¦-1¦
// in: SHA-256¦72¦dXQ/FQM8xJPDBUxuF2/FoANKoMRgg+RQvSN5U05Ay/w=¦
// in: base64¦9=A9A9Az¦None¦
// in: toDouble¦nE..L¦None¦
// in: toDouble¦+0x1.d27c55bc754fp-691¦Some(1498897979586073840)¦
// in: toLowerCase¦ «391»«1f88»¦ «3b1»«1f80»¦
// in: toDouble¦+0x1.dcd65p29F¦Some(4741671816366391296)¦
// in: compareToIgnoreCase¦«3c3»«131»¦1¦
// in: toInt¦214748364¦Some(214748364)¦
// in: toDouble¦+InfinityL¦None¦
// in: toUpperCase¦ «fb03»«ff»-«1c5»Z«10428»¦ FFI«178»-«1c4»Z«10400»¦
// in: toInt¦2147483640«ff15»¦None¦
// in: toUpperCase¦«3a3»«1fb3»«10428»¦«3a3»«391»«399»«10400»¦
// in: toDouble¦-0x1.252a1b527305cp537F¦Some(-2197102813720924068)¦
// in: toLowerCase¦«1f88»«131»¦«1f80»«131»¦
// in: toLowerCase¦Z«b5»«1c5»«5d0»«149»¦z«b5»«1c6»«5d0»«149»¦
// in: toLowerCase¦«1c5»-«b5»«301»¦«1c6»-«b5»«301»¦
// in: toLowerCase¦«ff»«131»¦«ff»«131»¦
// in: base64¦zzzAA¦None¦
// in: toDouble¦+0x1.2a05f2p33L¦None¦
// in: SHA-1¦49¦4+bFF0jLqPC3KKeT46+7k1wkvok=¦
// in: toInt¦-2147483648¦Some(-2147483648)¦
// in: base64¦zz¦Some([-49])¦
// in: toInt¦-214748364«ff15»-¦None¦
// in: toLowerCase¦.«3a3»«ff»--¦.«3c3»«ff»--¦
// in: base64¦9¦None¦
// in: SHA-1¦93¦L45U22s2OulF1XFctCaEPU0sZ2g=¦
// in: toDouble¦-0x080811F01ff10Ff11F.0880088p-1140¦Some(-9223372036854775806)¦
// in: toDouble¦0x888Ff0Ff88.80808888p0¦Some(4783124062399434768)¦
// in: toLowerCase¦a«5d0»¦a«5d0»¦
// in: toDouble¦«9»-0xFf808.0000808p0F¦Some(-4526135148973850368)¦
// in: compareToIgnoreCase¦ii¦-1¦
// in: compareToIgnoreCase¦aA¦-1¦
// in: toLowerCase¦ «3c3»Z«5d0»«131»«df»¦ «3c3»z«5d0»«131»«df»¦
// in: base64¦+A9¦Some([-8, 15])¦
// in: compareToIgnoreCase¦«131»i¦-1¦
// in: toDouble¦+InfinityF¦None¦
// in: toUpperCase¦«1f88»«130»«10428»¦«1f08»«399»«130»«10400»¦
// in: toUpperCase¦1Z«10428»¦1Z«10400»¦
// in: base64¦=zA=z+A¦None¦
// in: toInt¦2147483641 «ff15»¦None¦
// in: base64¦Azzz¦Some([3, 60, -13])¦
// in: toInt¦-«ff15» ¦None¦
// in: toInt¦8«ff15»7¦Some(857)¦
// in: toInt¦+«663»¦Some(3)¦
// in: compareToIgnoreCase¦i¦-1¦
// in: toLowerCase¦Z'«149»«149»¦z'«149»«149»¦
// in: toInt¦2147483641«ff15»1¦None¦
// in: toDouble¦NaN¦Some(9221120237041090560)¦
// in: toLowerCase¦«149»¦«149»¦
// in: toDouble¦+0XfP-1093L¦None¦
// in: toInt¦1¦Some(1)¦
// in: toLowerCase¦«1c5»Za«3a3»«fb03»¦«1c6»za«3c3»«fb03»¦
// in: toDouble¦70537655461350¦Some(4814358811981216128)¦
// in: toDouble¦+0x80f8f8.00088080p-1140F¦Some(0)¦
// in: SHA-1¦97¦UjNFp6+U5/1IgOvC3oeB6s2eryg=¦
// in: toLowerCase¦«131»«391»Z«301»«3a3»«3a3»¦«131»«3b1»z«301»«3c3»«3c2»¦
// in: toDouble¦0X801fff81008ffP1014L¦None¦
// in: toLowerCase¦«1f88»¦«1f80»¦
// in: toLowerCase¦¦¦
// in: toDouble¦«9»-0X80fff081f00818P4¦Some(-4350442063985245949)¦
// in: base64¦zA=+¦None¦
// in: compareToIgnoreCase¦i¦-1¦
// in: toLowerCase¦«3a3»-¦«3c3»-¦
// in: toDouble¦-0x00f8018.008p990¦Some(-67835263212060672)¦
// in: toInt¦-¦None¦
// in: toLowerCase¦«1c5»«1c5» «149»«3a3»«b5»¦«1c6»«1c6» «149»«3c3»«b5»¦
// in: toDouble¦-Infinityd¦None¦
// in: toDouble¦484018951033786097161¦Some(4916309136909917698)¦
// in: toDouble¦-0x1.10a137f38c543p-10d¦Some(-4660933060496669373)¦
// in: compareToIgnoreCase¦a¦-1¦
// in: compareToIgnoreCase¦A¦-1¦
// in: toLowerCase¦.«301»«130»¦.«301»i«307»¦
// in: toDouble¦+945256877992781220.9e266L¦None¦
// in: toLowerCase¦«b5»¦«b5»¦
// in: toDouble¦ 0x0F8f80.88p-1140¦Some(0)¦
// in: toDouble¦+0x80F0F00ff81.888888000p-1140 ¦Some(0)¦
// in: toDouble¦.5d¦Some(4602678819172646912)¦
// in: toLowerCase¦«df»'«391»'¦«df»'«3b1»'¦
