package org.quadrille.samplers;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.method.Design;
import org.quadrille.api.method.Sampler;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.provider.Option;
import org.quadrille.api.provider.Options;
import org.quadrille.api.provider.ProviderId;
import org.quadrille.api.result.Warning;
import org.quadrille.numerics.statistics.Seeds;

/**
 * MCA-MSS and, with mirror images, MCA-MSS-S. As published they start from the unscrambled sequence
 * and are biased, so here each replicate is scrambled unless the study says otherwise.
 */
@Component(service = Sampler.class)
@ProviderId("shaken-sobol")
@ServiceProvider(value = Sampler.class, resolution = Resolution.OPTIONAL)
public final class ShakenSobolSampler implements Sampler {
  private static final String ID = "shaken-sobol";

  private static final Option<Boolean> SYMMETRIC =
      Option.flag(
              "symmetric", "add each point's mirror image in the centre of its cell (MCA-MSS-S)")
          .withDefault(false);

  private static final Option<Double> RADIUS =
      Option.number(
              "radius",
              "how far a point moves, as a share of the least distance between points",
              0,
              0.5)
          .withDefault(0.05);

  private static final Warning BIASED =
      new Warning(
          "biased-design",
          "`shaken-sobol` with `scramble = \"none\"` is the published form, whose points stay near fixed places: its averages are biased, and their spread over seeds understates the error; leave out `scramble` for the corrected form");

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
            ID,
            "Sobol' points, each moved a little at random (MCA-MSS, MCA-MSS-S)",
            SYMMETRIC,
            RADIUS,
            Replicates.SCRAMBLE,
            Replicates.COUNT)
        .citing(
            "Dimov and Georgieva, Monte Carlo method for numerical integration based on Sobol's sequences");
  }

  @Override
  public Design design(Request request) {
    Options options = request.options();
    boolean symmetric = options.get(SYMMETRIC);
    if (symmetric) {
      Cells.requireCoarsest(ID, request, 2);
    }
    long size = symmetric ? request.budget() / 2 : request.budget();
    int replicates = Replicates.ofSequence(request);
    requireMemory(request, (size + replicates - 1) / replicates);
    // Only cells whose side is a power of two are evenly filled by a net in base 2.
    long side =
        Math.max(
            symmetric ? 2 : 1,
            Long.highestOneBit(Cells.side(request.dimension(), size / replicates)));
    Scrambling scrambling = options.get(Replicates.SCRAMBLE);
    List<Warning> warnings =
        new ArrayList<>(scrambling == Scrambling.NONE ? List.of(BIASED) : List.of());
    warnings.addAll(
        Budgets.unused(
            symmetric ? 2 * size : size, request.budget(), "`symmetric` draws whole pairs"));
    Design shaken =
        ShakenDesign.of(
            new SobolDesign(request.dimension(), size, replicates, scrambling, request.seed()),
            side,
            options.get(RADIUS),
            Seeds.derive(request.seed(), -1),
            List.copyOf(warnings));
    return symmetric ? new MirroredDesign(shaken, side, shaken.warnings()) : shaken;
  }

  private static void requireMemory(Request request, long pointsPerReplicate) {
    long bytesPerPoint = (long) Double.BYTES * request.dimension() + 48;
    long most = Runtime.getRuntime().maxMemory() / 2 / bytesPerPoint;
    if (pointsPerReplicate > most) {
      throw request
          .options()
          .invalid(
              "`"
                  + ID
                  + "` holds a whole replicate to find its least distance, and the memory has room for "
                  + most
                  + " points, not "
                  + pointsPerReplicate
                  + "; lower `runs`, raise `replicates`, or use `sobol`, whose memory is flat");
    }
  }
}
