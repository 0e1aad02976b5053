# One recipe for all five services. From the project's root, after mvn package:
#   docker build -f deploy/Dockerfile -t swipeline/auth-gateway:0.1.0 auth-gateway/target/quarkus-app
FROM eclipse-temurin:17-jre

WORKDIR /app
# The libraries change least, so they are a layer of their own.
COPY lib/ lib/
COPY quarkus/ quarkus/
COPY app/ app/
COPY quarkus-run.jar ./

USER 10001:10001
EXPOSE 8080 9000
ENTRYPOINT ["java", "-jar", "quarkus-run.jar"]
