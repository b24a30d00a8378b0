class Snake extends Snake // error E0207
