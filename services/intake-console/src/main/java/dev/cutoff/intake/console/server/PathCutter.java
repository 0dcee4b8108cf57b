package dev.cutoff.intake.console.server;

import static java.util.Objects.requireNonNull;

import dev.cutoff.intake.console.site.PublicAddress;
import io.micronaut.context.event.BeanCreatedEvent;
import io.micronaut.context.event.BeanCreatedEventListener;
import io.micronaut.http.netty.channel.ChannelPipelineCustomizer;
import io.micronaut.http.server.netty.NettyServerCustomizer;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpRequest;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Takes the public address's path off each request, before Micronaut looks for its route. */
@Singleton
record PathCutter(PublicAddress address)
    implements BeanCreatedEventListener<NettyServerCustomizer.Registry> {
  @Override
  public NettyServerCustomizer.Registry onCreated(
      BeanCreatedEvent<NettyServerCustomizer.Registry> event) {
    if (address.hasPath()) {
      event.getBean().register(new OnChannel(address, null));
    }
    return event.getBean();
  }

  private record OnChannel(PublicAddress address, @Nullable Channel channel)
      implements NettyServerCustomizer {
    @Override
    public NettyServerCustomizer specializeForChannel(Channel opened, ChannelRole role) {
      return new OnChannel(address, opened);
    }

    @Override
    public void onStreamPipelineBuilt() {
      requireNonNull(channel)
          .pipeline()
          .addBefore(
              ChannelPipelineCustomizer.HANDLER_MICRONAUT_INBOUND,
              "cutoff-path",
              new ChannelInboundHandlerAdapter() {
                @Override
                public void channelRead(ChannelHandlerContext context, Object message) {
                  if (message instanceof HttpRequest request) {
                    request.setUri(address.toRoute(request.uri()));
                  }
                  context.fireChannelRead(message);
                }
              });
    }
  }
}
