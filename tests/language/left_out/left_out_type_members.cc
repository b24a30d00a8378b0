trait Container:
  type Item // error E01
