import scala.collection.mutable.Rope // error E0203
import nowhere.* // error E0201
