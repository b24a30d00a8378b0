type Loop = List[Loop] // error E0207
