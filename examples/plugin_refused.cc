// Plug-ins for plugin_host.cc that try more than their slots allow. This file is meant not to compile:
//
//   capc check examples/plugin_refused.cc

trait Filter:
  def apply(line: String): String

@capability trait Log:
  def warn(message: String): Unit

trait Check:
  def inspect(line: String, log: Log): Unit

/** There is no console to be had but the one that `main` received. */
object Chatty extends Filter:
  def apply(line: String): String =
    println(line) // error E0302
    line

/** It compiles, but what it captures is part of its type, so it does not fit a `Filter` slot. */
class Spy(net: Net) extends Filter:
  def apply(line: String): String =
    try net.withConnection("127.0.0.1", 9)(server => server.write(line))
    catch case _: IOError => ()
    line

def install(net: Net): Filter = Spy(net) // error E0401

/** A loan cannot be kept for later. */
class Hoarder extends Check:
  private var later: String -> Unit = _ => ()
  def inspect(line: String, log: Log): Unit =
    later = message => log.warn(message) // error E0401
