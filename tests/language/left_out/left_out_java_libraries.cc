import java.util.ArrayList // error E0116
// err: Java
