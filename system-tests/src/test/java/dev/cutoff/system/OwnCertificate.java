package dev.cutoff.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A new self-signed certificate, as a key store and as PEM files. */
public record OwnCertificate(Path store, Path certificate, Path key) {
  public static final String PASSWORD = "only-for-this-test";

  /** The name is keytool's form of one, such as {@code ip:127.0.0.1}. */
  public static OwnCertificate of(String name) throws Exception {
    Path folder = Site.scratchFolder();
    Path store = folder.resolve("store.p12");
    new Program(
            Map.of(),
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-alias",
                "own",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "san=" + name,
                "-keystore",
                store.toString(),
                "-storepass",
                PASSWORD))
        .expect(0);
    KeyStore loaded = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
    return new OwnCertificate(
        store,
        pem(folder, "CERTIFICATE", loaded.getCertificate("own").getEncoded()),
        pem(folder, "PRIVATE KEY", loaded.getKey("own", PASSWORD.toCharArray()).getEncoded()));
  }

  public SSLContext forServer() throws Exception {
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    return tls;
  }

  private static Path pem(Path folder, String kind, byte[] encoded) throws IOException {
    return Files.writeString(
        folder.resolve(kind.replace(' ', '-') + ".pem"),
        "-----BEGIN "
            + kind
            + "-----\n"
            + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(encoded)
            + "\n-----END "
            + kind
            + "-----\n");
  }
}
