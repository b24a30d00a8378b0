class File

def narrow(a: {*} File, b: {*} File, x: {a, b} File): {a} File = x // error E0401
// err: {a} File
