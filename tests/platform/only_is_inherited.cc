val here = "127.0.0.1"

def reaches(net: Net, port: Int): Boolean =
  try net.withConnection(here, port)(_ => true) catch case _: IOError => false

def main(using console: Console, net: Net): Unit =
  try
    net.withListener(0): first =>
      net.withListener(0): second =>
        def reach(net: Net) = (reaches(net, first.port), reaches(net, second.port))
        val narrow = net.only(here, first.port)
        println(reach(narrow))                                            // out: (true,false)
        println(reach(net.only(here, second.port)))                       // out: (false,true)
        println(reach(narrow.only(here, first.port)))                     // out: (true,false)
        println(reach(narrow.only(here, second.port)))                    // out: (false,false)
        println(reach(narrow.only(here, second.port).only(here, first.port))) // out: (false,false)
        println(reach(net.only("localhost", first.port)))                 // out: (false,false)
        println(reach(net))                                               // out: (true,true)
        narrow.withListener(0)(_ => ())
  catch case e: IOError => println(e.getMessage) // out: 127.0.0.1:0: Not the address that this network is restricted to
