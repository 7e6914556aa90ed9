# Starts Java on first use.

jvm <- new.env()

start_java <- function() {
  if (is.null(jvm$process)) {
    # rJava's own default would leave a collection 512 MB.
    asked <- setdiff(c(getOption("java.parameters"), strsplit(Sys.getenv("STIEFEL_OPTS"), " +")[[1]]), "-Xmx512m")
    rJava::.jinit(parameters = c("-XX:MaxRAMPercentage=50", "--enable-native-access=ALL-UNNAMED", asked))
    version <- rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
    if (as.numeric(version) < 17) {
      stop("stiefel4j needs Java 17 or later, but rJava runs ", version, ". See R CMD javareconf.", call. = FALSE)
    }
    rJava::.jaddClassPath(system.file("java", "stiefel-bindings.jar", package = "stiefel4j", mustWork = TRUE))
    jvm$process <- Sys.getpid()
  }
  if (jvm$process != Sys.getpid()) {
    stop("Java does not survive a fork, as in mclapply. Use makeCluster; a batch uses all cores anyway.", call. = FALSE)
  }
}

new_java <- function(class, ...) {
  start_java()
  rJava::.jnew(paste0("org/stiefel4j/bindings/", class), ...)
}
