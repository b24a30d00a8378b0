package shop.pricing

import shop.model.Item

val perFruit = 2

def price(item: Item) = item match
  case Item.Book(_, price) => price
  case Item.Fruit(count) => count * perFruit

def total(items: List[Item]) = items.map(price).sum

given Ordering[Item] = Ordering.by(price)
