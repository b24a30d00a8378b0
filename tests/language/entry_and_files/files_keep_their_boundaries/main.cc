import vault.{Secret, lend}

class Forged extends Secret // error E0311

def hidden = vault.combination // error E0203
def notImported = opened // error E0201
def leak(): Unit = { val kept = lend(key => () => key.turn()) } // error E0402
