trait Animal { def name: String }
class Cat extends Animal, Cloneable:
  def name = "cat"
  override def clone(): Cat = Cat()
class Cage[A <: Animal](var animal: A)
class Photo[+A <: Animal](val subject: A)
class Rank[A <: Rank[A]](val level: Int) { def above(other: A) = level > other.level }
class Medal extends Rank[Medal](2)

def label(cage: Cage[?], photo: Photo[?], rank: Rank[?]): String = cage.animal.name + photo.subject.name + rank.level

def main(using Console): Unit = println(label(Cage(Cat()), Photo(Cat().clone()), Medal())) // out: catcat2
