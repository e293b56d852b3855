package io.slipcover.internal.proxy;

import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import javax.net.ssl.SSLSocketFactory;
import org.apache.catalina.util.NetMaskSet;
import org.jspecify.annotations.Nullable;

/**
 * What the operator chooses.
 *
 * @param decorators the folder of layouts and their assets
 * @param configuration stands for {@code slipcover.xml}, and need not exist
 * @param timeout how long the origin may keep the proxy waiting
 * @param tls makes connections to the origin, if the JVM's own authorities will not do
 * @param trustedProxies the peers whose forwarded headers are believed
 */
public record ProxySettings(
    Origin origin,
    @Nullable Path decorators,
    @Nullable Path configuration,
    Duration timeout,
    @Nullable SSLSocketFactory tls,
    NetMaskSet trustedProxies,
    boolean preserveHost,
    OutputStream accessLog) {}
