// Section 2.4: each step of the three chains, and no step backwards.
class Disk
class Diary
class Token

def chains(disk: {*} Disk, ct: {*} CanThrow[Exception], diary: {disk} Diary): Unit =
  def diaryToDisk(t: {diary} Token): {disk} Token = t
  def diskToRoot(t: {disk} Token): {*} Token = t
  def diskToBoth(t: {disk} Token): {disk, ct} Token = t
  def ctToBoth(t: {ct} Token): {disk, ct} Token = t
  def bothToRoot(t: {disk, ct} Token): {*} Token = t
  def pureToAny(t: Token): {diary} Token = t
  def diskToDiary(t: {disk} Token): {diary} Token = t // error E0401
  def bothToDisk(t: {disk, ct} Token): {disk} Token = t // error E0401
  def rootToBoth(t: {*} Token): {disk, ct} Token = t // error E0401
