import vault.{Secret, lend}

class Forged extends Secret // error E03

def hidden = vault.combination // error
def notImported = opened // error E02
def leak(): Unit = { val kept = lend(key => () => key.turn()) } // error E04
