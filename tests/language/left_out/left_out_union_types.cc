def show(value: Int | String): String = value.toString // error E01
// err: union
