module trial {
  requires org.venotrace;

  provides org.venotrace.sender.SenderProvider with
      trial.Scalable;
}
