package lobula.analysis.velocity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import lobula.movie.FramePairs;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoubleFramesTest {
  @ParameterizedTest
  @CsvSource({
    "Jet_0001A.jpg,Jet_0001B.jpg,true",
    "exp_1_a,exp_1_b,true",
    "a_001.tif,b_001.tif,true",
    "1A,2B,false",
    "1B,1A,false",
    "1a,1B,false",
    "flat,flbt,false",
    "1A,1A,false",
    "'','',false"
  })
  void partnersDifferByAnAAndAB(String first, String second, boolean partners) {
    assertEquals(partners, FramePairs.arePartners(first, second));
  }

  @Property(seed = "2", tries = 200)
  void anyStemMayCarryThem(@ForAll String stem, @ForAll String extension) {
    assertTrue(FramePairs.arePartners(stem + "A." + extension, stem + "B." + extension));
    assertFalse(FramePairs.arePartners(stem + "B." + extension, stem + "A." + extension));
  }
}
