trait Functor[F[_]] // error E01
// err: higher-kinded
