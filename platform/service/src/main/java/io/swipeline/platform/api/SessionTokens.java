package io.swipeline.platform.api;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import io.swipeline.platform.secrets.Digests;
import io.swipeline.platform.secrets.Secrets;
import io.swipeline.platform.values.CustomerId;
import io.swipeline.platform.values.Scope;
import jakarta.inject.Singleton;
import java.text.ParseException;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Sessions as signed JWTs, so that every service can check one without asking another. */
@Singleton
public class SessionTokens {

    private static final String AUDIENCE = "swipeline";
    private static final String SCOPES = "scope";

    private final List<byte[]> keys;

    SessionTokens(ApiSettings settings) {
        keys = Secrets.of("swipeline.api.token-secrets", settings.tokenSecrets())
                .map(Digests::sha256);
    }

    public String sign(Session session) {
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.HS256),
                new JWTClaimsSet.Builder()
                        .audience(AUDIENCE)
                        .jwtID(session.id())
                        .subject(session.customerId().value())
                        .claim(
                                SCOPES,
                                session.scopes().stream().map(Scope::toString).collect(Collectors.joining(" ")))
                        .expirationTime(Date.from(session.expiresAt()))
                        .build());
        try {
            token.sign(new MACSigner(keys.get(0)));
            return token.serialize();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Empty unless we signed it. It may have expired. */
    Optional<Session> read(String text) {
        try {
            SignedJWT token = SignedJWT.parse(text);
            for (byte[] key : keys) {
                if (token.verify(new MACVerifier(key))) {
                    return Optional.of(session(token.getJWTClaimsSet()));
                }
            }
            return Optional.empty();
        } catch (ParseException | JOSEException | RuntimeException notAToken) {
            return Optional.empty();
        }
    }

    /** A scope that only a newer version knows opens no route of this one. */
    private static Session session(JWTClaimsSet claims) throws ParseException {
        List<String> names = List.of(claims.getStringClaim(SCOPES).split(" "));
        return new Session(
                claims.getJWTID(),
                new CustomerId(claims.getSubject()),
                Arrays.stream(Scope.values())
                        .filter(scope -> names.contains(scope.toString()))
                        .toList(),
                claims.getExpirationTime().toInstant());
    }
}
