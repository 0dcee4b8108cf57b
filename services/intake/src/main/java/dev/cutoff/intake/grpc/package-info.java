/** The gRPC endpoints. Each method only hands its request to the application. */
@NullMarked
package dev.cutoff.intake.grpc;

import org.jspecify.annotations.NullMarked;
