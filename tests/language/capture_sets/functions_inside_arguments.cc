// Generic code passes a nested function in a box, so every function in a type argument comes to take and give boxes.
trait Port
class Cell[+A](val item: A)

def open[A, C^](held: Cell[() ->{C} A]): A = held.item()
def nested(job: () => Int) = open[() ->{job} Int, {job}](Cell[() ->{job} () ->{job} Int](() => job))
def same(port: Port^) = List((passed: Port^{port}) => passed).head(port)
