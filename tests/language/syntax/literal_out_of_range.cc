val tooBig = 2147483648 // error E0104
