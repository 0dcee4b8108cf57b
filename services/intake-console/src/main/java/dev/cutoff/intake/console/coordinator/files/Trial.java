package dev.cutoff.intake.console.coordinator.files;

import com.google.common.hash.Hashing;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.files.Problem;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.read.Reading;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.ImportMarketResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of reading an upload.
 *
 * @param plan null if the files have faults
 */
public record Trial(Reading reading, List<Problem> faults, @Nullable Plan plan) {
  /** What importing would do, by a dry run of the very request. */
  public record Plan(ReadMarket read, ImportMarketRequest request, ImportMarketResponse report) {
    public boolean merges() {
      return request.hasUpdateMask();
    }

    public List<String> warnings() {
      return Remarks.of(read.warnings()).plus(report.getWarningsList());
    }

    /** The same only for the same changes, so that what is imported is what was shown. */
    public String digest() {
      return Hashing.sha256()
          .newHasher()
          .putBytes(request.toBuilder().clearMarketEtag().clearRequestId().build().toByteArray())
          .putBytes(report.toBuilder().clearMarketEtag().build().toByteArray())
          .hash()
          .toString();
    }
  }
}
