package shop
package model

enum Item:
  case Book(title: String, price: Int)
  case Fruit(count: Int)

  def label: String = this match
    case Book(title, _) => s"$title at ${pricing.price(this)}"
    case Fruit(_) => s"fruit at ${pricing.price(this)}"
