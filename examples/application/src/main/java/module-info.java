/** Names no backend: the one on the module path is found as a service. */
module com.example.application {
  requires org.stiefel4j.core;
  requires org.stiefel4j.io;
}
