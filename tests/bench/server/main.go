// The peer of examples/file_server.cc. Like it, it prints a greeting and then a line for each request.
package main

import (
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
)

func main() {
	listener, err := net.Listen("tcp", "127.0.0.1:"+os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Serving %s at http://%s/\n", os.Args[1], listener.Addr())
	files := http.FileServer(http.Dir(os.Args[1]))
	log.Fatal(http.Serve(listener, http.HandlerFunc(func(response http.ResponseWriter, request *http.Request) {
		files.ServeHTTP(response, request)
		fmt.Println(request.Method, request.URL, request.Proto)
	})))
}
