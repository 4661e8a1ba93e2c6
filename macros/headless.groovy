// Measures a movie's velocity without a display, and saves the map beside it.
//   java -Djava.awt.headless=true -Dmovie=movie.tif -cp lobula-standalone.jar:groovy.jar groovy.ui.GroovyMain headless.groovy
// In Fiji's script editor it takes the current image.

import ij.IJ
import lobula.command.VelocityMap
import org.scijava.Context
import org.scijava.command.CommandService

def file = System.getProperty("movie")
def movie = file ? IJ.openImage(file) : IJ.getImage()

new Context(CommandService).withCloseable { context ->
    def result = context.service(CommandService).run(VelocityMap, false, "image", movie, "pool", "4px").get()
    def table = result.getOutput("table")
    println "Median speed: ${table.getValue('median_speed', 0)} ${table.getStringValue('unit', 0)}"

    def map = result.getOutput("numbers")
    if (file) {
        IJ.saveAsTiff(map, new File(new File(file).absoluteFile.parentFile, map.title + ".tif").path)
    } else {
        map.show()
    }
}
