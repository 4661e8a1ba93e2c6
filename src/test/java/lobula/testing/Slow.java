package lobula.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/** A test that cannot be made quick and still show what it shows. Only the slow profile runs it. */
@Tag("slow")
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
public @interface Slow {
  /** What takes the time. */
  String value();
}
