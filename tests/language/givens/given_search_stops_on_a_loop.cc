class Egg
class Hen
given egg(using Hen): Egg = Egg()
given hen(using Egg): Hen = Hen()

def breakfast = summon[Egg] // error E0302
