def first(): Int =
  1
end second // error E0106
