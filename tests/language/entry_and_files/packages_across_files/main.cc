package shop.app

import shop.model.*
import shop.pricing.{given, *}

def main(using Console): Unit =
  val basket = List(Item.Book("Emma", 12), Item.Fruit(3))
  println(total(basket))               // out: 18
  println(basket.map(_.label))         // out: List(Emma at 12, fruit at 6)
  println(basket.min)                  // out: Fruit(3)
  println(shop.pricing.perFruit)       // out: 2
