class File

def narrow(a: {*} File, b: {*} File, x: {a, b} File): {a} File = x // error E04
// err: {a} File
