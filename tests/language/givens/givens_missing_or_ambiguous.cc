class Scale
class Unit2
given metric: Unit2 = Unit2()
given imperial: Unit2 = Unit2()

def scaled(using Scale): Int = 1
def measured(using Unit2): Int = 1

def missing = scaled // error E0302
def ambiguous = measured // error E0304
def unordered = List(Scale()).sorted // error E0302
