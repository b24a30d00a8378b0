class Job(val run: () => Long)

def read(job: Job^): () ->{job} Long = job.run
def readFromPure(job: Job): () -> Long = job.run
def readAsPure(job: Job^): () -> Long = job.run // error E0401
