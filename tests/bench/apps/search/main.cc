// A search engine: splits documents into words, builds an inverted index, and ranks the hits of queries.

final class Rng(seed: Long):
  private var state = seed
  def below(bound: Int): Int =
    state = (state * 0x5DEECE66DL + 11) & 0xFFFFFFFFFFFFL
    (state >>> 17).toInt % bound

case class Posting(document: Int, count: Int)

val syllables = Vector("ka", "to", "mi", "ren", "sol", "va", "lu", "dor", "ne", "shi", "pa", "qui")

def word(rng: Rng): String = List.fill(2 + rng.below(3))(syllables(rng.below(syllables.size))).mkString

def document(rng: Rng): String =
  val text = StringBuilder()
  for _ <- 0 until 40 + rng.below(80) do
    val next = word(rng)
    text ++= (if rng.below(8) == 0 then next.capitalize + "," else next)
    text += ' '
  text.toString

def words(text: String): Seq[String] = text.split(" ").toSeq.map(_.filter(_.isLetter).toLowerCase)

class Index(documents: Vector[String]):
  private val postings = mutable.HashMap[String, mutable.ArrayBuffer[Posting]]()
  for (text, number) <- documents.zipWithIndex; (term, count) <- words(text).groupMapReduce(identity)(_ => 1)(_ + _) do
    postings.getOrElseUpdate(term, mutable.ArrayBuffer()) += Posting(number, count)

  def terms: Int = postings.size

  def best(query: List[String], limit: Int): List[Int] =
    val scores = mutable.HashMap[Int, Double]()
    for term <- query; hits <- postings.get(term) do
      val rarity = math.sqrt(documents.size.toDouble / hits.size)
      for hit <- hits do scores(hit.document) = scores.getOrElse(hit.document, 0.0) + hit.count * rarity
    scores.toList.sortBy((document, score) => (-score, document)).take(limit).map(_._1)

def main(using console: Console, env: Env): Unit =
  val size = env.args.head.toInt
  val rng = Rng(size)
  val index = Index(Vector.fill(size)(document(rng)))
  var checksum = 0L
  for _ <- 0 until size / 40; hit <- index.best(List.fill(3)(word(rng)), 10) do
    checksum = (checksum * 31 + hit) & 0xFFFFFFFFFFL
  println(s"terms: ${index.terms} checksum: $checksum")

// heavy: a benchmark, at a small size
// args: 200
// out: terms: 6414 checksum: 580729694592
