trait Functor[F[_]] // error E0112
// err: higher-kinded
