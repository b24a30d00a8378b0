// Case mapping and the reading of numbers give what Java 17 does. scripts/jvm/Cases.java writes the cases.

def unescaped(field: String): String =
  field.split("«", -1).map(_.split("»", -1)).map(p => if p.length == 1 then p(0) else s"${Integer.parseInt(p(0), 16).toChar}${p(1)}").mkString

def answer(fields: Array[String]): String = fields(0) match
  case "toUpperCase" => fields(1).toUpperCase
  case "toLowerCase" => fields(1).toLowerCase
  case "compareToIgnoreCase" => fields(1).compareToIgnoreCase("is").sign.toString
  case "toInt" => fields(1).toIntOption.toString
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
// in: toDouble¦0x1.0p0¦Some(4607182418800017408)¦
// in: toInt¦+«ff15»«ff15»7¦Some(557)¦
// in: compareToIgnoreCase¦a«130»¦-1¦
// in: toLowerCase¦'«391»-«149»«1fb3»¦'«3b1»-«149»«1fb3»¦
// in: toInt¦2147483641¦Some(2147483641)¦
// in: toLowerCase¦¦¦
// in: toUpperCase¦«1c5».«1c5»«10428»¦«1c4».«1c4»«10400»¦
// in: toUpperCase¦«10428»¦«10400»¦
// in: toLowerCase¦«3c3»«3a3»¦«3c3»«3c2»¦
// in: toLowerCase¦«301»«1c5»«1f88»«3c3»¦«301»«1c6»«1f80»«3c3»¦
// in: toDouble¦-f01ed¦None¦
// in: toDouble¦ +0x1.0p6¦Some(4634204016564240384)¦
// in: toDouble¦«9»+0x8000008F0f0fFFFf1880800p-1140¦Some(33554434)¦
// in: toUpperCase¦«3a3»«391»«149»«131»«10428»¦«3a3»«391»«2bc»NI«10400»¦
// in: toDouble¦ +NaN¦Some(9221120237041090560)¦
// in: toInt¦«ff15»«663»¦Some(53)¦
// in: toInt¦-17¦Some(-17)¦
// in: toDouble¦+0x1.999999999999ap-4 ¦Some(4591870180066957722)¦
// in: toUpperCase¦«fb03»«3a3»«10428»¦FFI«3a3»«10400»¦
// in: toUpperCase¦-«df» «10428»¦-SS «10400»¦
// in: toDouble¦0X000f0801881P1016d¦Some(9218868437227405312)¦
// in: toLowerCase¦¦¦
// in: compareToIgnoreCase¦i«131»¦-1¦
// in: toDouble¦-Infinity¦Some(-4503599627370496)¦
// in: toLowerCase¦ .¦ .¦
// in: toUpperCase¦«5d0»a-.«10428»¦«5d0»A-.«10400»¦
// in: toLowerCase¦«fb03»¦«fb03»¦
// in: toUpperCase¦«131»a-«10428»¦IA-«10400»¦
// in: toUpperCase¦«5d0»«10428»¦«5d0»«10400»¦
// in: toDouble¦-0p1fe¦None¦
// in: toDouble¦0x1.6b75864ca3a58p-464F¦Some(2519402631836351064)¦
// in: toLowerCase¦«130»«130»«301»«301»¦i«307»i«307»«301»«301»¦
// in: compareToIgnoreCase¦¦-1¦
// in: toLowerCase¦«1c5»«1fb3»a¦«1c6»«1fb3»a¦
// in: toInt¦+0¦Some(0)¦
// in: compareToIgnoreCase¦¦-1¦
// in: toLowerCase¦ ¦ ¦
// in: toDouble¦InfinityF¦None¦
// in: compareToIgnoreCase¦¦-1¦
// in: toDouble¦+0f-F¦None¦
// in: toDouble¦9.e-120 ¦Some(2825794915252590958)¦
// in: toLowerCase¦«1c5»Z¦«1c6»z¦
// in: toLowerCase¦¦¦
// in: compareToIgnoreCase¦«130»¦-1¦
// in: toLowerCase¦a'¦a'¦
// in: toLowerCase¦«391»¦«3b1»¦
// in: toLowerCase¦«df»1«301»«ff»«b5»¦«df»1«301»«ff»«b5»¦
// in: toDouble¦fd.e¦None¦
// in: toLowerCase¦Z«1f88»a«3a3»¦z«1f80»a«3c2»¦
// in: compareToIgnoreCase¦S¦1¦
// in: toInt¦+-0¦None¦
// in: toUpperCase¦«3a3»«149»«3a3»«10428»¦«3a3»«2bc»N«3a3»«10400»¦
// in: toLowerCase¦ «1f88»«3a3»«1fb3»Z«b5»¦ «1f80»«3c3»«1fb3»z«b5»¦
// in: toDouble¦342254.09e194¦Some(7592116508140388998)¦
// in: toDouble¦-Infinity ¦Some(-4503599627370496)¦
// in: toLowerCase¦«1fb3»¦«1fb3»¦
// in: toDouble¦«9»0xFf01008110010.8p-1140d¦Some(0)¦
// in: toLowerCase¦.Z«3a3»«131»¦.z«3c3»«131»¦
// in: toDouble¦ -0x1.2a05f2p33 ¦Some(-4466831549978902528)¦
// in: toLowerCase¦¦¦
// in: compareToIgnoreCase¦¦-1¦
// in: toLowerCase¦«b5»«3c3»'-¦«b5»«3c3»'-¦
// in: toInt¦+¦None¦
// in: toDouble¦ +InfinityF¦None¦
// in: toDouble¦+0x1.47ae147ae147bp-7 ¦Some(4576918229304087675)¦
// in: toLowerCase¦«301»¦«301»¦
// in: toLowerCase¦1-«130»«131»¦1-i«307»«131»¦
// in: toDouble¦InfinityF¦None¦
// in: toInt¦+¦None¦
// in: toDouble¦«9»Infinity¦Some(9218868437227405312)¦
// in: toLowerCase¦Z«130»¦zi«307»¦
// in: compareToIgnoreCase¦¦-1¦
// in: compareToIgnoreCase¦ss¦1¦
// in: toUpperCase¦1«301»«3a3»«fb03»«ff»«10428»¦1«301»«3a3»FFI«178»«10400»¦
// in: toLowerCase¦«301»«5d0»«1f88»Z¦«301»«5d0»«1f80»z¦
// in: toDouble¦01 ¦Some(4607182418800017408)¦
// in: toDouble¦+28787228491.9e164d¦Some(7216815278774152892)¦
// in: compareToIgnoreCase¦¦-1¦
// in: toLowerCase¦«fb03»¦«fb03»¦
// in: toDouble¦+NaNd¦None¦
// in: toDouble¦0x1.0p3d¦Some(4620693217682128896)¦
// in: compareToIgnoreCase¦S¦1¦
// in: compareToIgnoreCase¦«3c3»¦1¦
// in: toUpperCase¦a«149»«149»«df»«391»«3a3»«10428»¦A«2bc»N«2bc»NSS«391»«3a3»«10400»¦
// in: toLowerCase¦¦¦
// in: toDouble¦-NaN ¦Some(9221120237041090560)¦
// in: toLowerCase¦Z«3a3»¦z«3c2»¦
// in: toDouble¦ 0x1801.880p990¦Some(9122042728866119680)¦
// in: toDouble¦«9»-0X081P-1111L¦None¦
// in: toInt¦+00«ff15»¦Some(5)¦
// in: toInt¦-¦None¦
// in: toLowerCase¦«5d0»«149»«130»«131»«130» ¦«5d0»«149»i«307»«131»i«307» ¦
// in: toDouble¦«9»NaN ¦Some(9221120237041090560)¦
// in: toInt¦214748364«663»¦Some(2147483643)¦
// in: toLowerCase¦1¦1¦
// in: compareToIgnoreCase¦«17f»¦1¦
// in: toDouble¦+NaN¦Some(9221120237041090560)¦
// in: toUpperCase¦«3a3»«131»«1fb3»«10428»¦«3a3»I«391»«399»«10400»¦
// in: toLowerCase¦.«fb03»Z¦.«fb03»z¦
// in: toLowerCase¦ «5d0»«ff»-«5d0»¦ «5d0»«ff»-«5d0»¦
// in: toDouble¦0X1080f80080f1P1027F¦Some(9218868437227405312)¦
// in: toDouble¦ NaN ¦Some(9221120237041090560)¦
// in: toDouble¦ +0xf01F001108000.80p-1140L¦None¦
// in: toInt¦11 ¦None¦
// in: toDouble¦+InfinityF¦None¦
// in: toUpperCase¦«1f88»«130»«10428»¦«1f08»«399»«130»«10400»¦
// in: toLowerCase¦1Z¦1z¦
// in: compareToIgnoreCase¦¦-1¦
// in: toDouble¦ Infinity ¦Some(9218868437227405312)¦
// in: toLowerCase¦«ff»¦«ff»¦
// in: toLowerCase¦«149»«149»«391»«149»«1fb3»¦«149»«149»«3b1»«149»«1fb3»¦
// in: toDouble¦NaNL¦None¦
// in: toDouble¦-0x1000808F008F188f.08000000p990 ¦Some(-4503599627370496)¦
// in: toLowerCase¦«5d0»«131»«131»«ff»¦«5d0»«131»«131»«ff»¦
// in: toDouble¦-Infinityd¦None¦
// in: toDouble¦+0x80f8f8.00088080p-1140F¦Some(0)¦
// in: toDouble¦-133241009d¦Some(-4494657974618292224)¦
// in: compareToIgnoreCase¦«17f»«3c2»¦1¦
// in: compareToIgnoreCase¦«130»¦-1¦
// in: toLowerCase¦¦¦
// in: compareToIgnoreCase¦«3c3»S¦1¦
// in: toDouble¦+59555014789160774077905e-96¦Some(3511382741825286693)¦
// in: toLowerCase¦ .«ff»«3a3»«131»¦ .«ff»«3c3»«131»¦
// in: toLowerCase¦«131»«131»a«5d0»«391»«1fb3»¦«131»«131»a«5d0»«3b1»«1fb3»¦
// in: compareToIgnoreCase¦SS¦1¦
// in: compareToIgnoreCase¦is¦0¦
// in: toLowerCase¦«301»«131»«391»¦«301»«131»«3b1»¦
// in: toDouble¦ -+1+¦None¦
// in: compareToIgnoreCase¦¦-1¦
// in: toUpperCase¦ «10428»¦ «10400»¦
// in: toDouble¦-Infinityd¦None¦
// in: toLowerCase¦¦¦
// in: toDouble¦378609716172560916818.0e168L¦None¦
// in: toInt¦-2147483641  ¦None¦
// in: toLowerCase¦a1«b5»¦a1«b5»¦
// in: toLowerCase¦«131»Z-1¦«131»z-1¦
// in: toLowerCase¦«3a3»«3a3»«3c3»¦«3c3»«3c3»«3c3»¦
// in: toLowerCase¦-«1c5»«1c5»'¦-«1c6»«1c6»'¦
// in: toDouble¦«9»InfinityF¦None¦
// in: toDouble¦NaN¦Some(9221120237041090560)¦
// in: toDouble¦ 0x0F8f80.88p-1140¦Some(0)¦
// in: toUpperCase¦«301»«1f88»«301»«149»«5d0»«df»«10428»¦«301»«1f08»«399»«301»«2bc»N«5d0»SS«10400»¦
// in: toInt¦«ff15»¦Some(5)¦
// in: toDouble¦«9»-3884920.90e205¦Some(-1450850843771187052)¦
// in: toInt¦2147483648«663»-¦None¦
// in: toLowerCase¦¦¦
// in: toLowerCase¦ «5d0»-«3a3»«fb03»¦ «5d0»-«3c3»«fb03»¦
// in: toDouble¦+NaN¦Some(9221120237041090560)¦
// in: toLowerCase¦¦¦
