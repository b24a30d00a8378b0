trait Container:
  type Item // error E0112
