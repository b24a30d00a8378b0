import scala.collection.mutable.Rope // error E02
import nowhere.* // error E02
