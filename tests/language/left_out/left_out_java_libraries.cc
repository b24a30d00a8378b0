import java.util.ArrayList // error E01
// err: Java
