class Snake extends Snake // error
