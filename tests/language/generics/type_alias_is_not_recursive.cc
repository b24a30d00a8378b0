type Loop = List[Loop] // error
