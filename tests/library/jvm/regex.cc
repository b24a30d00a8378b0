// Regular expressions match, split and replace as on Java 17. scripts/jvm/RegexCases.java writes the cases.

def unescaped(field: String): String =
  field.split("«", -1).map(_.split("»", -1)).map(p => if p.length == 1 then p(0) else s"${Integer.parseInt(p(0), 16).toChar}${p(1)}").mkString

def answer(fields: Array[String]): String =
  val (pattern, text) = (fields(0).r, fields(1))
  val found = for one <- pattern.findAllMatchIn(text); group <- 0 to one.groupCount yield s"${one.start(group)}:${one.end(group)}"
  val replacement = if pattern.pattern.matcher("").groupCount > 0 then "<$1>" else "\\$"
  val pieces = text.split(pattern, text.length % 4 - 1)
  s"${pattern.matches(text)} ${found.mkString(",")} ${pieces.mkString("/")} ${text.replaceAll(pattern, replacement)}"

def main(using console: Console): Unit =
  val cases = console.lines().toList
  for line <- cases do
    val fields = line.split("¦", -1).init.map(unescaped)
    val found = answer(fields.init)
    if found != fields.last then println(s"$line gave $found")
  println(s"${cases.length} cases")

// out: 100 cases
// in: (?U)b*+(?m)¦bb¦true 0:2,2:2 bb $$¦
// in: aa¦bb¦false  bb bb¦
// in: b?+¦¦true 0:0  $¦
// in: (?md)a¦B_¦false  B_ B_¦
// in: [ab]{2,}+|a[]a-]{2,}¦a aaaa aa¦false 2:6,7:9 a /  a $ $¦
// in: \W{2,}¦¦false   ¦
// in: .¦aA«3c3»«a0»«3a3»«301»¦false 0:1,1:2,2:3,3:4,4:5,5:6 aA«3c3»«a0»«3a3»«301» $$$$$$¦
// in: (?U)\s*¦abaaaaa¦false 0:0,1:1,2:2,3:3,4:4,5:5,6:6,7:7 a/baaaaa $a$b$a$a$a$a$a$¦
// in: (b{1,3}?|ab){2}bb¦ AB1AB.b ¦false   AB1AB.b   AB1AB.b ¦
// in: ([A-Z«e0»-«ff»]{1,3}?|(?:A?b??b){2,}|a{1,3}|ab){0,2} \v{2}|¦A.«a» 1b_¦false 0:0,-1:-1,1:1,-1:-1,2:2,-1:-1,3:3,-1:-1,4:4,-1:-1,5:5,-1:-1,6:6,-1:-1,7:7,-1:-1 A/.«a» 1b_ <>A<>.<>«a»<> <>1<>b<>_<>¦
// in: (?:[^a[b]]{1,3}+|a)*?A?a{1,3}?(?s)¦_.¦false  _. _.¦
// in: (?md)b{2,}?[ab]{1,3}b(\d\w|ab){0,2}¦«a»b«a»¦false  «a»b«a» «a»b«a»¦
// in: a{2}?¦b_«d»Bb1¦false  b_«d»Bb1 b_«d»Bb1¦
// in: (?md)b{0,2}¦bbaab¦false 0:2,2:2,3:3,4:5,5:5 //a/a $$a$a$$¦
// in: «e9»{2}¦aab¦false  aab aab¦
// in: (?md)\z|¦¦true 0:0  $¦
// in: a¦«a»AB.¦false  «a»AB. «a»AB.¦
// in: (\h+A.?+a?|ab){1,3}A«3c3»++[\w&&[^b]]{0,2}?|¦aa  ¦false 0:0,-1:-1,1:1,-1:-1,2:2,-1:-1,3:3,-1:-1,4:4,-1:-1 a/a/ / / <>a<>a<> <> <>¦
// in: (?s)A*?[^a[b]]{0,2}¦a¦false 0:0,1:1 a $a$¦
// in: (?md)\Ga{2}+a¦aaabb¦false 0:3 /bb $bb¦
// in: \w{2,}+|A{2}b{0,2}|¦.aA ¦false 0:0,1:3,3:3,4:4 .// / $.$$ $¦
// in: (?:b{0,2}|\.*?)|¦aB«a»«a»b¦false 0:0,1:1,2:2,3:3,4:5,5:5 a/B/«a»/«a» $a$B$«a»$«a»$$¦
// in: (?U)\s*(a\s|ab){0,2}¦bbaa¦false 0:0,-1:-1,1:1,-1:-1,2:2,-1:-1,3:3,-1:-1,4:4,-1:-1 b/b/a/a/ <>b<>b<>a<>a<>¦
// in: a{2,}([]a-]+?|ab){2}.{1,3}?¦bbbab¦false  bbbab bbbab¦
// in: «3c3»|(?:\D{0,2}+(?:a{2}|b*b))*¦¦true 0:0  $¦
// in: (?<=ab|b)A*a?¦B1aAbB ¦false 5:5 B1aAb/B  B1aAb$B ¦
// in: (?iu)a{2}b{2}¦b¦false  b b¦
// in: (?iu)a{2,}?¦bb¦false  bb bb¦
// in: (?iu)A?|\u0062{0,2}|[]a-]{0,2}|¦«d». ¦false 0:0,1:1,2:2,3:3 «d»/.  $«d»$.$ $¦
// in: (?U)[]a-]+\n*+¦ab aa¦false 0:1,3:5 /b  $b $¦
// in: (?<=\w{1,2})[^a[b]]{2,}(^b{0,2}?b|ab){0,2}¦«a»a«e9»a«3a3»¦false  «a»a«e9»a«3a3» «a»a«e9»a«3a3»¦
// in: \W{2,}|¦¦true 0:0  $¦
// in: \w(?<!ab|b)¦.Aa1B¦false 1:2,2:3,3:4,4:5 . .$$$$¦
// in: (?iu)«3c3»+|¦B«d»B1b__ba¦false 0:0,1:1,2:2,3:3,4:4,5:5,6:6,7:7,8:8,9:9 B/«d»/B/1/b/_/_/b/a $B$«d»$B$1$b$_$_$b$a$¦
// in: b{2,}?(?<=a?b)¦  b  aaba¦false    b  aaba   b  aaba¦
// in: (?:\B\v{1,3})*|((?:\z\z)|ab)+b(?>A(?<=a)a?\Qa.\E{2})¦«a»,,«3c2»«c9»«3a3»¦false 0:1,-1:-1,1:1,-1:-1,2:2,-1:-1,3:3,-1:-1,4:4,-1:-1,5:5,-1:-1,6:6,-1:-1 «a»,,«3c2»«c9»«3a3» <><>,<>,<>«3c2»<>«c9»<>«3a3»<>¦
// in: a{2,}|¦«3c3»«c9»«3c2»¦false 0:0,1:1,2:2,3:3 «3c3»/«c9»«3c2» $«3c3»$«c9»$«3c2»$¦
// in:  *\Z(?<!a?b)\p{Lower}*¦,«3c2»«e9»A«301»«a»«a»¦false 6:6,7:7 ,«3c2»«e9»A«301»«a»/«a» ,«3c2»«e9»A«301»«a»$«a»$¦
// in: \u0062{2}+|¦aa¦false 0:0,1:1,2:2 aa $a$a$¦
// in: (?md)(?!Ab{0,2}(?<=ab|b))¦aaba¦false 0:0,1:1,2:2,3:3,4:4 a/a/b/a/ $a$a$b$a$¦
// in: (?iu)(?:(?i:\n?+a(?i)){1,3}(?:[^a](?m)|\S+|a{2}+)\s[^a])?¦ ba¦false 0:0,1:1,2:2,3:3  /ba $ $b$a$¦
// in: (?![^a]|b+(?s)[\w&&[^b]]*?|)(?:[a-c1]*«3c3»*+){0,2}(\D| {2,}|^|ab){2}(A{0,2})¦1B«a».B¦false  1B«a».B 1B«a».B¦
// in: (?md)(?:[^a]+)¦¦false   ¦
// in: (?md)b?|¦¦true 0:0  $¦
// in: (?<!\w{1,2})(\n*||ab){2,}(?:.|b{1,3} {2}+){2,}?\1¦«3a3»«e9»,«c9»«3c3»A,¦true 0:2,0:0,2:4,2:2,4:6,4:4 /,«c9»«3c3»A, <><><>,¦
// in: (?U)(a?b)ba|b*+¦¦true 0:0,-1:-1  <>¦
// in: (?iu)a+$| b{1,3}+¦aabbb¦false  aabbb aabbb¦
// in: ((?<!ab|b)[\w&&[^b]]{1,3}+|ab){2,}(?=(?i:[^\s\d]){2}(?: {2}b){2,})¦aa  b a¦false  aa  b a aa  b a¦
// in: (?md)(bb+ (?:.){1,3}|ab){1,3}(?:bA{2}){1,3}¦aa¦false  aa aa¦
// in: a{2} {0,2}(?i:b[A-Z«e0»-«ff»]{2}+){2}¦«a»,«a»A«301»¦false  «a»,«a»A«301» «a»,«a»A«301»¦
// in: (?md)a{2}|[\w&&[^b]]++(b)¦baab aaab¦false 1:3,-1:-1,5:7,-1:-1,7:9,8:9 b/b  b<>b <><b>¦
// in: \s?¦«c9»aA«301»A¦false 0:0,1:1,2:2,3:3,4:4,5:5 «c9»/a/A/«301»/A $«c9»$a$A$«301»$A$¦
// in: (?U)(\s{2}+(?i:b|\0141{0,2}«3c3»?+)|ab){2}?¦«e9»,¦false  «e9», «e9»,¦
// in: aa¦bababbaa¦false 6:8 bababb/ bababb$¦
// in: b{1,3}\.¦,A«3c2»«3a3»«a»«3a3»«c9»«a0»A¦false  ,A«3c2»«3a3»«a»«3a3»«c9»«a0»A ,A«3c2»«3a3»«a»«3a3»«c9»«a0»A¦
// in: (?U)b?\s+?A¦ba¦false  ba ba¦
// in: (?md)[^\s\d]{2}¦«d»a¦false  «d»a «d»a¦
// in: (?x)a{2}ba|¦b¦false 0:0,1:1 b $b$¦
// in: (?iu)a {1,3}? {1,3}¦1b¦false  1b 1b¦
// in: \h{2,}¦«3a3»«c9»«a»,«3c3»a«a»A«e9»¦false  «3a3»«c9»«a»,«3c3»a«a»A«e9» «3a3»«c9»«a»,«3c3»a«a»A«e9»¦
// in: (?x)a\Sb??(?=[ab]?[ab]{2}?)¦«a»«d»..a«a» a¦false  «a»«d»..a«a» a «a»«d»..a«a» a¦
// in: (?x)b{2}¦aA«3c3»¦false  aA«3c3» aA«3c3»¦
// in: (?U)A+¦ a_ _.b«a»«d»¦false   a_ _.b«a»«d»  a_ _.b«a»«d»¦
// in: (?x)(?<!ab|b)¦«a»«d»«d»B «a»b¦false 0:0,1:1,2:2,3:3,4:4,5:5,6:6 «a»/«d»«d»B «a»b $«a»$«d»$«d»$B$ $«a»$b¦
// in: \Ba{0,2}+|[ab]|¦bbbababbb¦false 0:1,1:1,2:2,3:4,4:4,5:6,6:6,7:7,8:8,9:9 //b/b//b//b/b/b $$b$b$$b$$b$b$b$¦
// in: «e9» {0,2}¦«3a3»«e9»«e9»a¦false 1:2,2:3 «3a3»//a «3a3»$$a¦
// in: «e9»{2,}+¦abbabaab¦false  abbabaab abbabaab¦
// in: (?U)(\0141{2,}?|b|ab){2}?|ba?+¦ aba¦false 2:4,-1:-1  a/  a<>¦
// in: (?md)(?<=a?b) |(A{2,}+)??|¦«3a3»«a0»¦false 0:0,-1:-1,1:1,-1:-1,2:2,-1:-1 «3a3»«a0» <>«3a3»<>«a0»<>¦
// in: (?U)(\D?a|ab){1,3}(?:b\h\0141{2,}?a)?|¦ babbab¦false 0:0,-1:-1,1:3,1:3,3:3,-1:-1,4:6,4:6,6:6,-1:-1,7:7,-1:-1  /bbab <> <ba><>b<ba><>b<>¦
// in: (?iu)b*|¦aaaabbaaa¦false 0:0,1:1,2:2,3:3,4:6,6:6,7:7,8:8,9:9 a/a/a/a//a/a/a $a$a$a$a$$a$a$a$¦
// in: (a([^a[b]]{0,2}b{0,2}|ab){2}(?<!\w{1,2})|)(?:(?:bb\0141{2}\S{1,3}+){2,}(?<!ab|b)(?: {2}+[a-c1]{2,}|a?)){2,}|b¦babbbaa¦false 0:1,-1:-1,-1:-1,2:3,-1:-1,-1:-1,3:4,-1:-1,-1:-1,4:5,-1:-1,-1:-1 /abbbaa <>a<><><>aa¦
// in: (?x)(?i:a{2,}?\z)?¦«d»«a»_a¦false 0:0,1:1,2:2,3:3,4:4 «d»/«a»/_/a/ $«d»$«a»$_$a$¦
// in: (A*+ {2}a{1,3}+|ab)*?(?>a)b{2}¦«3c3»«301»¦false  «3c3»«301» «3c3»«301»¦
// in: \u0062{0,2}|¦,«3a3»«3c3»a,«3c2»«a»¦false 0:0,1:1,2:2,3:3,4:4,5:5,6:6,7:7 ,/«3a3»«3c3»a,«3c2»«a» $,$«3a3»$«3c3»$a$,$«3c2»$«a»$¦
// in: []a-]{2}| {0,2}b|(?:(?:[\w&&[^b]]*+\v{0,2}+b+\u0062{2}?){2,}(?i:\n\u0062+?){1,3}a{2,})|¦Ba_B¦false 0:0,1:1,2:2,3:3,4:4 B/a/_/B/ $B$a$_$B$¦
// in: (?md)(abb|a)??|[\w&&[^b]]{0,2}¦1 _B. B«a»A¦false 0:0,-1:-1,1:1,-1:-1,2:2,-1:-1,3:3,-1:-1,4:4,-1:-1,5:5,-1:-1,6:6,-1:-1,7:7,-1:-1,8:8,-1:-1,9:9,-1:-1 1/ /_/B/./ /B/«a»/A <>1<> <>_<>B<>.<> <>B<>«a»<>A<>¦
// in: (?U)(\Sa{2}a*)\.«e9»{0,2}|(\x61*|)?¦«301»¦false 0:0,-1:-1,0:0,1:1,-1:-1,1:1 «301» <>«301»<>¦
// in: (?iu)\Qa.\E(?:(?:\bA\Qa.\E+?)+\zA*?(?:b[^a[b]]b|A{1,3}+|)?)+A{2,} ¦ababab¦false  ababab ababab¦
// in: \.{2}?\S?(a++[a-c1]b)?¦aaa¦false  aaa aaa¦
// in: \d{1,3}+[]a-]{0,2}\z¦.¦false  . .¦
// in: (?-i) +?\d\R|¦bb¦false 0:0,1:1,2:2 bb $b$b$¦
// in: (?i:a+?bb)?\A(?<!\w{1,2})|¦aaa ¦false 0:0,1:1,2:2,3:3,4:4 a/a/a/ / $a$a$a$ $¦
// in: (?U)b\u0062{0,2}+|((?=a)(?:a*+)\1|\1)¦_B«d»_«d»__B¦false  _B«d»_«d»__B _B«d»_«d»__B¦
// in: \0141??[^a[b]]{2}?b ¦aaa¦false  aaa aaa¦
// in: ba *A{2}¦babbbbaab¦false  babbbbaab babbbbaab¦
// in: \n{2,}?|((?<!\w{1,2})|a?+(?:\0141?a{2,}? *)|(?: {1,3}\z|b*[A-Z«e0»-«ff»]{0,2}?)|ab){1,3}¦A_B«a»B«a»¦false 0:0,0:0,1:1,1:1,2:2,2:2,3:3,3:3,4:4,4:4,5:5,5:5,6:6,6:6 A_B«a»B«a» <>A<>_<>B<>«a»<>B<>«a»<>¦
// in: a{1,3}a{2}?¦«d»«d»«a»b.«a»1¦false  «d»«d»«a»b.«a»1 «d»«d»«a»b.«a»1¦
// in: (?U)aA{2,}+¦aa b¦false  aa b aa b¦
// in: «3c3»??\R¦abb¦false  abb abb¦
// in: b\S|(b{1,3}|\1\v{2}|A+)|¦¦true 0:0,-1:-1  <>¦
// in: (?iu)\R\x61{2,}¦1¦false  1 1¦
// in: (?U) {2}?\d*?[\w&&[^b]]*\h{0,2}¦.1«a»_Aa ¦false  .1«a»_Aa  .1«a»_Aa ¦
// in: a{1,3}+\Qa.\E\x61{2}¦aaabbaaba¦false  aaabbaaba aaabbaaba¦
// in: (?x).b|¦aa¦false 0:0,1:1,2:2 aa $a$a$¦
// in: (?U) {2}$\z¦ aaa a ¦false   aaa a   aaa a ¦
// in: (?iu)\P{javaWhitespace}*(?i:ab\x61{0,2}a)¦b aa aaa¦false  b aa aaa b aa aaa¦
// in: \W\Aa{2,}a¦Ba..A. Aa¦false  Ba..A. Aa Ba..A. Aa¦
// in: (?U)(?: {2}+|A?[^a]+?){2}?¦¦false   ¦
// in: [a-c1]?¦B._  ¦false 0:0,1:1,2:2,3:3,4:4,5:5 B/./_/ /  $B$.$_$ $ $¦
