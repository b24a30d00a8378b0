class File

def narrow(a: File^, b: File^, x: File^{a, b}): File^{a} = x // error E0401
// err: File^{a}
