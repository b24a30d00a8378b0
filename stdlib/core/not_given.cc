// Asking that a given does not exist.

/** A given `NotGiven[T]` is found exactly where a given `T` is not. */
final class NotGiven[+T] private[scala] ()

private[scala] def noGiven: NotGiven[Nothing] = new NotGiven[Nothing]()
