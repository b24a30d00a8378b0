// A reader or a writer holds the capability of the stream under it.
import java.io.{BufferedReader, PrintWriter}
import java.util.Scanner

def words(using Console): Scanner = Scanner(System.in) // error E0401
def lines(using Console): BufferedReader = BufferedReader(System.in) // error E0401
def out(using Console): PrintWriter = PrintWriter(System.out) // error E0401
def file(using FileSystem): PrintWriter throws IOError = PrintWriter("a") // error E0401
def ofText: Scanner = Scanner("pure")
