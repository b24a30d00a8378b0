class Boat
class Car
class Amphibian extends Boat with Car // error E0311
