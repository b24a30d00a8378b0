def show(value: Int | String): String = value.toString // error E0112
// err: union
