package dev.cutoff.intake.grpc;

import static dev.cutoff.platform.access.TokenInterceptor.caller;

import dev.cutoff.platform.Calls;
import dev.cutoff.v1.AccessServiceGrpc;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.GetCallerRequest;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Singleton;

@Singleton
final class AccessEndpoint extends AccessServiceGrpc.AccessServiceImplBase {

  @Override
  public void getCaller(GetCallerRequest request, StreamObserver<Caller> response) {
    Calls.unary(response, () -> caller());
  }
}
