package io.slipcover.packaging;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;

/** The action of the Struts application in src/it/wars, which takes an uploaded file. */
public final class ClaimAction {
  private String receiptText = "none";

  public void setReceipt(File receipt) throws IOException {
    receiptText = Files.readString(receipt.toPath());
  }

  public String getReceiptText() {
    return receiptText;
  }

  public String execute() {
    return "success";
  }
}
